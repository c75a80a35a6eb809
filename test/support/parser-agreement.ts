/** Compares our parser with tree-sitter, on functions that both can read. */
import TreeSitter from 'tree-sitter';
import C from 'tree-sitter-c';
import Cpp from 'tree-sitter-cpp';
import type { CFile } from '../../src/c/file.js';
import { typeNamesIn } from '../../src/c/parser/typedefs.js';
import type { Node } from '../../src/c/syntax.js';
import {
  calleeName,
  descendants,
  firstToken,
  isEmpty,
  lastToken,
  spanOf,
} from '../../src/c/tree.js';
import type { Unit } from '../../src/c/unit.js';

/** The constructs that are compared, under tree-sitter's names and ours. */
const KINDS: Record<string, Node['kind']> = {
  binary_expression: 'binary',
  assignment_expression: 'assignment',
  conditional_expression: 'conditional',
  call_expression: 'call',
  field_expression: 'member',
  subscript_expression: 'subscript',
  cast_expression: 'cast',
  compound_literal_expression: 'cast',
  unary_expression: 'prefix',
  pointer_expression: 'prefix',
  if_statement: 'if',
  while_statement: 'while',
  do_statement: 'do',
  for_statement: 'for',
  switch_statement: 'switch',
  return_statement: 'jump',
  break_statement: 'jump',
  continue_statement: 'jump',
  goto_statement: 'jump',
  compound_statement: 'block',
  declaration: 'declaration',
  type_definition: 'declaration',
  alias_declaration: 'declaration',
  using_declaration: 'declaration',
  namespace_alias_definition: 'declaration',
  for_range_loop: 'for',
  lambda_expression: 'lambda',
  try_statement: 'try',
  catch_clause: 'catch',
  new_expression: 'call',
  delete_expression: 'call',
  co_return_statement: 'jump',
};
const COMPARED = new Set<string>(Object.values(KINDS));
/** tree-sitter takes a sign as part of its number, and has nodes of its own for these operators. */
const NOT_COMPARED =
  /^prefix [-+][\d.]|\b(sizeof|offsetof|_*[aA]lignof_*|_*typeof_*|decltype|static_assert|typeid)\b|__attribute__/;

export interface Comparison {
  unit: Unit;
  /** Constructs that only one of the parsers found, such as `cast (a) - b`. */
  ours: string[];
  theirs: string[];
}

const parser = new TreeSitter();

/** One for each function with no directive in it that neither parser finds fault with. */
export function compareParsers(file: CFile, headers: readonly CFile[] = []): Comparison[] {
  const typeNames = typeNamesIn([file, ...headers]);
  parser.setLanguage((typeNames.isCpp ? Cpp : C) as TreeSitter.Language);
  return file.items.flatMap((unit) => {
    if (unit.kind !== 'function' || file.directivesIn(unit).length > 0) return [];
    unit.typeNames = typeNames;
    const [definition] = unit.statements;
    if (definition?.kind !== 'function' || unit.nodes.some(isPassedOver)) return [];
    const { start, end } = spanOf(definition.body);
    const theirs = theirConstructs(file.slice({ start, end }), start);
    if (!theirs) return [];
    const ours = ourConstructs(definition.body);
    const missingFrom = (others: Set<string>, own: Set<string>): string[] =>
      [...own]
        .filter((key) => !others.has(key))
        .map((key) => describe(file, key))
        .filter((text) => !NOT_COMPARED.test(text));
    return [{ unit, ours: missingFrom(theirs, ours), theirs: missingFrom(ours, theirs) }];
  });
}

export function isPassedOver(node: Node): boolean {
  const { kind } = node;
  return kind === 'stray' || kind === 'macro-loop' || (kind === 'opaque' && !isEmpty(node));
}

function ourConstructs(body: Node): Set<string> {
  const isCompared = (node: Node): boolean => {
    if (node.kind === 'binary') return node.operator !== ',';
    if (node.kind === 'prefix') return node.operator !== '++' && node.operator !== '--';
    if (node.kind === 'declaration') return isBeforeSemicolon(node) && isInCode(node);
    if (node.kind === 'block') return firstToken(node).text === '{';
    // To tree-sitter `T x(a)` holds no call, and `throw` is a statement.
    if (node.kind === 'call') return !isEmpty(node.callee) && calleeName(node) !== 'throw';
    return COMPARED.has(node.kind);
  };
  const nodes = descendants([body]).filter(isCompared);
  return new Set(nodes.map((node) => `${kindOf(node)} ${spanOf(node).start} ${spanOf(node).end}`));
}

const isBeforeSemicolon = (node: Node): boolean => lastToken(node).text === ';';
const isInCode = (node: Node): boolean => ['block', 'for'].includes(node.parent!.kind);

/** tree-sitter has `static_cast<T>(x)` and `int(x)` as calls. */
function kindOf(node: Node): string {
  const isCallLike = node.kind === 'cast' && firstToken(node).text !== '(';
  return isCallLike && node.operand.kind !== 'list' ? 'call' : node.kind;
}

function theirConstructs(body: string, offset: number): Set<string> | undefined {
  const head = 'void f(void) ';
  const source = head + body;
  const { rootNode } = parser.parse(source, undefined, { bufferSize: source.length + 1 });
  if (rootNode.hasError) return undefined;
  const shift = offset - head.length;
  return new Set(
    rootNode
      .descendantsOfType(Object.keys(KINDS))
      .filter((node) => node.type !== 'declaration' || node.text.endsWith(';'))
      .map((node) => `${KINDS[node.type]} ${node.startIndex + shift} ${node.endIndex + shift}`),
  );
}

function describe(file: CFile, key: string): string {
  const [kind, start, end] = key.split(' ');
  return `${kind} ${file.text.slice(Number(start), Number(end)).replace(/\s+/g, ' ')}`;
}
