/**
 * tree-sitter's verdict on whether tokens are C. Our own parser accepts anything, so this strict
 * grammar decides what a macro's body is and whether a rewrite still parses.
 */
import { createRequire } from 'node:module';
import { LRUCache } from 'lru-cache';
import type TreeSitter from 'tree-sitter';
import { loneBrackets } from './brackets.js';
import type { CFile } from './file.js';
import type { Language } from './language.js';
import { memo } from './memo.js';
import { overlapping, type Span } from './span.js';
import { inStandardC, type Parsed } from './standard-form.js';
import { isUnread } from './tree.js';
import type { Unit } from './unit.js';

/** The places where C text can stand, each as the code around it. */
const WRAPPERS = {
  expression: ['void f(void) { if (', ') ; }'],
  statements: ['void f(void) { ', ' ; }'],
  declarations: ['', ' ;'],
  initializer: ['int x[] = { ', ' };'],
  'loop-head': ['void f(void) { ', ' { } }'],
} as const;

export type Production = keyof typeof WRAPPERS;

const PARSE_TIMEOUT_MICROS = 2_000_000;

/** Names are all alike in standard form, so most macros repeat an earlier one. */
const verdicts = new LRUCache<string, boolean>({
  maxSize: 1_000_000,
  sizeCalculation: (_, source) => source.length,
});

const parsers = new Map<Language, TreeSitter>();

export function parsesAs(code: Parsed, production: Production): boolean {
  const [before, after] = WRAPPERS[production];
  const source = before + inStandardC(code) + after;
  let verdict = verdicts.get(source);
  if (verdict === undefined) {
    verdict = parse(source, 'c') !== undefined;
    verdicts.set(source, verdict);
  }
  return verdict;
}

/** A node of tree-sitter's, copied out of the binding, where each step costs a call. */
export interface StrictNode {
  type: string;
  /** What it is to its parent, such as `condition`. */
  field: string | undefined;
  /** Empty unless it is a leaf. */
  text: string;
  children: StrictNode[];
}

/** Undefined if the text does not parse. */
export function parseStrictly(source: string, language: Language = 'c'): StrictNode | undefined {
  const cursor = parse(source, language)?.walk();
  return cursor && copyOut(cursor, source);
}

function copyOut(cursor: TreeSitter.TreeCursor, source: string): StrictNode {
  const { nodeType: type, currentFieldName: field } = cursor;
  if (!cursor.gotoFirstChild()) {
    return { type, field, text: source.slice(cursor.startIndex, cursor.endIndex), children: [] };
  }
  const children = [copyOut(cursor, source)];
  while (cursor.gotoNextSibling()) children.push(copyOut(cursor, source));
  cursor.gotoParent();
  return { type, field, text: '', children };
}

/** Most small changes never need it, and to `import` it would be a fifth of their time. */
function newParser(language: Language): TreeSitter {
  const load = createRequire(import.meta.url);
  const made = new (load('tree-sitter') as typeof TreeSitter)();
  made.setLanguage(
    load(language === 'c++' ? 'tree-sitter-cpp' : 'tree-sitter-c') as TreeSitter.Language,
  );
  made.setTimeoutMicros(PARSE_TIMEOUT_MICROS);
  return made;
}

function parse(source: string, language: Language): TreeSitter.Tree | undefined {
  const parser = parsers.get(language) ?? newParser(language);
  parsers.set(language, parser);
  const bufferSize = source.length + 1;
  const tree = parser.parse(source, undefined, { bufferSize }) as TreeSitter.Tree | null;
  // After a timeout the parser would resume the old text.
  if (!tree) parser.reset();
  return tree?.rootNode.hasError === false ? tree : undefined;
}

/** How much of the code in the span does not parse. A rewrite must not raise it. */
export function syntaxFaults(file: CFile, span: Span): number {
  const units = [...overlapping(file.items, span), ...overlapping(file.macros, span)];
  return units.reduce((sum, unit) => sum + faultsOfUnit(unit), 0);
}

/** One if no production accepts it, and one for each part that our parser passed over. */
const faultsOfUnit = memo((unit: Unit): number => {
  const productions: Production[] =
    unit.kind === 'macro' ? ['statements', 'initializer', 'declarations'] : ['declarations'];
  const isRejected = !productions.some((production) => parsesAs(unit, production));
  return Number(isRejected) + unit.nodes.filter(isUnread).length + loneBrackets(unit.tokens).length;
});
