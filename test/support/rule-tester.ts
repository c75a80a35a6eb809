import { describe, expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { applyEdits } from '../../src/c/span.js';
import { FilesInView } from '../../src/macros/files-in-view.js';
import type { Repository } from '../../src/macros/repository.js';
import { View } from '../../src/macros/view.js';
import { proven } from '../../src/rules/proven-rewrite.js';
import { checksOf } from '../../src/rules/checks.js';
import { type Confidence, levelOf } from '../../src/rules/confidence.js';
import type { Level, Options, Rule } from '../../src/rules/rule.js';
import { gccErrors } from './gcc.js';

export interface Sample {
  code: string;
  /** By default `sample.c`. */
  path?: string;
  /** Path to text. */
  headers?: Record<string, string>;
  /** The rest of the repository, which the change does not touch. Each sees what it includes. */
  others?: Record<string, string>;
  /** The file before the change. */
  base?: string;
  options?: Options;
}

export interface InvalidSample extends Sample {
  /** Part of the message. */
  message?: string;
  line?: number;
  level?: Level;
  confidence?: Confidence;
  /** The check's name, without its rule's. */
  check?: string;
  /** The whole code after the rewrite; null if there must be none. */
  output: string | null;
  safe?: boolean;
}

export function viewOf({ code, path = 'sample.c', headers = {}, others = {}, base }: Sample) {
  const filesOf = (texts: Record<string, string>) =>
    Object.entries(texts).map(([name, text]) => new CFile(name, text));
  const asHeader = (file: CFile) => ({ file, ambiguous: false });
  const file = new CFile(path, code);
  const included = filesOf(headers);
  const repository: Repository = new FilesInView(() => [view, ...untouched], true);
  const isChange = base !== undefined;
  const view = new View(file, { headers: included.map(asHeader), repository, isChange });
  const untouched = filesOf(others).map((other) => {
    const seen = [...included, file].filter((each) => other.text.includes(`"${each.path}"`));
    return new View(other, { headers: seen.map(asHeader), repository, touches: () => false });
  });
  return view;
}

/** With the rewrites as the proof leaves them. */
export function reportsOf(rule: Rule, sample: Sample | string) {
  const full = typeof sample === 'string' ? { code: sample } : sample;
  const defaults = Object.entries(rule.options ?? {}).map(([name, spec]) => [name, spec.default]);
  const context = {
    view: viewOf(full),
    touches: () => true,
    adds: () => true,
    base: full.base === undefined ? undefined : new CFile(full.path ?? 'sample.c', full.base),
  };
  const options = { ...Object.fromEntries(defaults), ...full.options };
  return checksOf(rule).flatMap((check) =>
    [...check.run(context, options)].map((report) => ({
      ...report,
      evidence: report.evidence ?? [],
      check: check.name,
      confidence: report.confidence ?? check.confidence,
      rewrite: proven(context.view, report.rewrite),
    })),
  );
}

/**
 * Tests a rule from tables keyed by description. An invalid sample draws exactly one report; gcc
 * must accept its rewrite (after `prelude` and the headers), and a second run must find nothing.
 */
export function testRule(
  rule: Rule,
  tables: {
    prelude?: string;
    valid: Record<string, Sample | string>;
    invalid: Record<string, InvalidSample>;
  },
) {
  describe(rule.id, () => {
    test.each(Object.entries(tables.valid))('accepts %s', (_, sample) => {
      expect(reportsOf(rule, sample).map((report) => report.message)).toEqual([]);
    });

    test.each(Object.entries(tables.invalid))('reports %s', (_, sample) => {
      const reports = reportsOf(rule, sample);
      expect(reports.map((report) => report.message)).toEqual([
        expect.stringContaining(sample.message ?? ''),
      ]);
      const { span, check, confidence, rewrite } = reports[0]!;
      if (sample.line) expect(new CFile('', sample.code).lineOf(span.start)).toBe(sample.line);
      if (sample.level) expect(levelOf(confidence)).toBe(sample.level);
      if (sample.confidence) expect(confidence).toBe(sample.confidence);
      if (sample.check) expect(check).toBe(sample.check);
      const output = rewrite ? applyEdits(sample.code, rewrite.edits) : null;
      expect(output).toBe(sample.output);
      if (output === null) return;
      if (sample.safe !== undefined) expect(rewrite!.safe).toBe(sample.safe);
      expect(reportsOf(rule, { ...sample, code: output }).map(({ message }) => message)).toEqual(
        [],
      );
      const parts = [tables.prelude ?? '', ...Object.values(sample.headers ?? {}), output];
      expect(gccErrors(parts.join('\n').replace(/^#include ".*$/gm, ''))).toBe('');
    });
  });
}
