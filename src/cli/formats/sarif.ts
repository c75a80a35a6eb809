/** SARIF 2.1.0, as GitHub code scanning and editors read it. */
import type { Citation, Finding, Fix } from '../../review/types.js';
import { usualLevelOf } from '../../rules/checks.js';
import { rules } from '../../rules/index.js';
import { explainRule } from '../rules.js';
import { version } from '../version.js';
import { type CheckReport, jsonText, portableFix } from './report.js';

export function formatSarif({ findings, skipped }: CheckReport): string {
  const driver = {
    name: 'whilezero',
    version,
    rules: rules.map((rule) => ({
      id: rule.id,
      shortDescription: { text: rule.summary },
      fullDescription: { text: rule.summary },
      help: {
        text: `${rule.summary}. \`whilezero rules ${rule.id}\` explains it.`,
        markdown: withoutPageLinks(explainRule(rule.id)),
      },
      defaultConfiguration: { level: usualLevelOf(rule), enabled: !rule.offByDefault },
      properties: { tags: [rule.family] },
    })),
  };
  const toolExecutionNotifications = skipped.map(({ path, reason, onPurpose }) => ({
    level: onPurpose ? 'note' : 'warning',
    message: messageOf(`Not reviewed: ${reason}.`),
    locations: [locationOf(path)],
  }));
  const run = {
    tool: { driver },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results: findings.map(resultOf),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return jsonText({ $schema, version: '2.1.0', runs: [run] });
}

/** The pages that they lead to are not where the SARIF is shown. */
function withoutPageLinks(markdown: string): string {
  return markdown.replace(/\[([^\]\n]+)\]\((?:[\w./-]+\.md|(?=#))(?:#[\w-]+)?\)/g, '$1');
}

function resultOf(finding: Finding): object {
  const { path, line, endLine, column, endColumn, evidence } = finding;
  const fix = portableFix(finding);
  const shown = evidence.flatMap(({ label, code }) => (code ? [`${label}:\n${code}`] : []));
  return {
    ruleId: finding.rule,
    ruleIndex: rules.findIndex((rule) => rule.id === finding.rule),
    level: finding.level,
    message: messageOf([finding.message, ...shown].join('\n')),
    locations: [locationOf(path, { startLine: line, startColumn: column, endLine, endColumn })],
    relatedLocations: evidence.flatMap(relatedLocationOf),
    // `upload-sarif` adds the hash that code scanning reads, and warns of one that is not its own.
    partialFingerprints: { 'whilezero/v1': finding.fingerprint },
    properties: { check: finding.check },
    fixes: fix && [fixOf(path, fix)],
  };
}

function relatedLocationOf({ label, location }: Citation, id: number): object[] {
  if (!location) return [];
  const region = { startLine: location.line, endLine: location.endLine };
  return [{ id, message: messageOf(label), ...locationOf(location.path, region) }];
}

function fixOf(path: string, { line, endLine, text, safe, caveat }: Fix): object {
  // A region with no columns is whole lines without the last line break.
  const replacement =
    text === ''
      ? { deletedRegion: { startLine: line, startColumn: 1, endLine: endLine + 1, endColumn: 1 } }
      : { deletedRegion: { startLine: line, endLine }, insertedContent: { text } };
  return {
    description: messageOf(
      safe ? 'A safe rewrite' : (caveat ?? 'A rewrite that guesses the intent'),
    ),
    artifactChanges: [{ artifactLocation: artifactOf(path), replacements: [replacement] }],
  };
}

/** A single brace would open a placeholder, and `[a](1)` is a link. */
function messageOf(text: string): object {
  const escaped = text.replace(/[{}]/g, '$&$&');
  return { text: escaped.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function locationOf(path: string, region?: object): object {
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}

function artifactOf(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/') };
}
