/** What code means, from tree-sitter's tree: equal for two ways to write the same thing. */
import type { StrictNode } from '../c/grammar.js';
import { fieldOf, withoutParentheses } from './strict-tree.js';

export interface TreeMeaning {
  /** The tree, without parentheses, empty statements, plain blocks and idle wrappers. */
  structure: string;
  /** Its operands and operations in order, without their nesting. */
  content: string;
}

const LOOP = /^((do|while|for)_statement|for_range_loop)$/;
/** Operations that have no token of their own. */
const UNSPELLED = /^(call_expression|cast_expression|declaration)$/;

export function meaningOf(root: StrictNode): TreeMeaning {
  const content: string[] = [];
  const describe = (node: StrictNode): string[] => {
    const { type, children, text } = node;
    if (children.length === 0 && type !== 'translation_unit') {
      if (/^[(){};]$/.test(type)) return [];
      content.push(text);
      return [text];
    }
    const body = idleWrapperBody(node);
    if (body) return describe(body);
    if (UNSPELLED.test(type)) content.push(type);
    const isTransparent = /^(parenthesized_expression|compound_statement)$/.test(type);
    if (isTransparent) return children.flatMap(describe);
    const parts = children.map((child) => `[${describe(child).join(' ')}]`);
    const isEmptyStatement = type === 'expression_statement' && parts.length === 1;
    return isEmptyStatement ? [] : [`${type}(${withoutIdleParts(type, parts).join('')})`];
  };
  return { structure: describe(root).join(' '), content: withUnspelledLast(content).join(' ') };
}

/** Statements stand directly in a `case` and in a file, so their number there says nothing. */
function withoutIdleParts(type: string, parts: string[]): string[] {
  if (type !== 'case_statement' && type !== 'translation_unit') return parts;
  return [parts.flatMap((part) => part.slice(1, -1) || []).join(' ')];
}

/** Where a call or a cast starts depends on the grouping, so only their number counts. */
function withUnspelledLast(content: readonly string[]): string[] {
  const unspelled = content.filter((text) => UNSPELLED.test(text));
  return [...content.filter((text) => !UNSPELLED.test(text)), ...unspelled.sort()];
}

/** The body of a `do … while (0)` that no `break` or `continue` belongs to. */
function idleWrapperBody(node: StrictNode): StrictNode | undefined {
  if (node.type !== 'do_statement') return undefined;
  const body = fieldOf(node, 'body');
  const condition = fieldOf(node, 'condition');
  const runsOnce = condition && withoutParentheses(condition).text === '0';
  return runsOnce && body && !hasFreeJump(body, false) ? body : undefined;
}

function hasFreeJump({ type, children }: StrictNode, inSwitch: boolean): boolean {
  if (type === 'continue_statement') return true;
  if (type === 'break_statement') return !inSwitch;
  if (LOOP.test(type)) return false;
  return children.some((child) => hasFreeJump(child, inSwitch || type === 'switch_statement'));
}

export interface Declared {
  symbol: string;
  /** The blocks around it, outermost first. */
  blocks: readonly StrictNode[];
}

const DECLARES = /^(declaration|type_definition|(struct|union|enum)_specifier)$/;

/** The names that the code declares, in order. */
export function declaredIn(node: StrictNode, blocks: readonly StrictNode[] = []): Declared[] {
  if (DECLARES.test(node.type)) return symbolsOf(node).map((symbol) => ({ symbol, blocks }));
  if (node.type.endsWith('_expression') || node.type === 'for_statement') return [];
  const inner = node.type === 'compound_statement' ? [...blocks, node] : blocks;
  return node.children.flatMap((child) => declaredIn(child, inner));
}

function symbolsOf(node: StrictNode): string[] {
  const { type, children, field, text } = node;
  if (/^(value|size|parameters)$/.test(field ?? '') || type === 'type_qualifier') return [];
  const isMention = type.endsWith('_specifier') ? !fieldOf(node, 'body') : field === 'type';
  if (isMention || type === 'field_declaration_list') return [];
  return /identifier$|^comment$/.test(type) ? [text] : children.flatMap(symbolsOf);
}
