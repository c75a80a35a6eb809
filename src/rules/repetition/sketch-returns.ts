/** How a shared function leaves, when the block that it stands for returns from its own. */
import type { CFile } from '../../c/file.js';
import { escapingJumps } from '../../c/flow.js';
import { applyEdits, contains, replace, type Edit, type Span } from '../../c/span.js';
import type { Jump, Node, Statement } from '../../c/syntax.js';
import { tokenAt } from '../../c/token.js';
import { firstToken, keyOf, spanOf, textOf, withoutParentheses } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import { looksConstant } from '../../semantics/constants.js';
import { alwaysExits, statementsOf } from '../../semantics/exits.js';
import { braced, styleOf } from './house-style.js';
import { nameApartFrom } from './names.js';
import { declare } from './parameter-types.js';
import type { PastedBlock } from './pasted-blocks.js';
import { indented } from './source-text.js';

/** How the function tells its callers to return. */
export interface Protocol {
  type: string;
  /** A last parameter, through which it hands back the value to return. */
  result?: { declaration: string; argument: string };
  /** What takes the place of `return value;`. */
  leave(value: string): string[];
  /** What the function ends with when the block runs to its end. */
  ending: string[];
  /** The lines that take the place of the block. */
  around(call: string): string[];
}

const ELLIPSIS = '/* … */';
const IS_CASE = /^(case|default)\b/;

/** `type` is what both of the enclosing functions return. */
export function protocolFor(file: CFile, block: PastedBlock, type: string): Protocol {
  const { unit, copy, original, constants } = block;
  const returns = escapingJumps(copy.nodes);
  const asWritten = (value: string): string[] => [value ? `return ${value};` : 'return;'];
  const plain = { type: 'void', leave: asWritten, ending: [] };
  const isLast = endsFunction(unit, copy) && endsFunction(original.unit, original.span);
  if (returns.length === 0 || (isLast && type === 'void')) {
    return { ...plain, around: (call) => [`${call};`] };
  }
  if (alwaysExits(copy.nodes.at(-1) as Statement)) {
    const around = (call: string): string[] =>
      type === 'void' ? [`${call};`, 'return;'] : [`return ${call};`];
    return { ...plain, type, around };
  }

  const { indent, keywordGap } = styleOf(file);
  const guard = (test: string, value: string): string[] => [
    `if${keywordGap}(${test} < 0)`,
    ...indented(asWritten(value), indent),
  ];
  const status = { type: 'int', ending: ['return 0;'] };
  const [{ value }] = returns as [Jump];
  const varies = constants.some(({ places }) =>
    places.some((place) => returns.some((jump) => contains(spanOf(jump), spanOf(place)))),
  );
  const isAlwaysSame = returns.every((jump) => keyOf(jump) === keyOf(returns[0] as Jump));
  if (isAlwaysSame && !varies && (!value || isFixed(value))) {
    const around = (call: string): string[] => guard(call, value ? textOf(value) : '');
    return { ...status, leave: () => ['return -1;'], around };
  }
  const name = nameApartFrom([...unit.tokens, ...original.unit.tokens], 'result', 'status');
  if (type === 'int' && returns.every(returnsErrorCode)) {
    const around = (call: string): string[] => [`int ${name} = ${call};`, ...guard(name, name)];
    return { ...status, leave: asWritten, around };
  }
  return {
    ...status,
    result: { declaration: declare(declare(type, '*'), name), argument: `&${name}` },
    leave: (returned) => [`*${name} = ${returned};`, 'return -1;'],
    around: (call) => [`${declare(type, name)};`, ...guard(call, name)],
  };
}

export function endsFunction({ tokens }: Unit, { end }: Span): boolean {
  return tokens.at(-2)?.end === end;
}

function isFixed(value: NonNullable<Jump['value']>): boolean {
  return looksConstant(value) && !keyOf(value).includes('(');
}

function returnsErrorCode({ value }: Jump): boolean {
  return !!value && isFixed(value) && firstToken(withoutParentheses(value)).text === '-';
}

function returnsFrom(node: Node): boolean {
  return escapingJumps([node]).some(({ keyword }) => keyword === 'return');
}

/** The block's returns under the statements that lead to them. All else is left out. */
export function outlineOfReturns(
  file: CFile,
  { copy }: PastedBlock,
  protocol: Protocol,
  edits: readonly Edit[],
): string[] {
  const style = styleOf(file);
  const spelled = (span: Span): string => {
    const changes = [...edits, ...file.commentsIn(span).map((comment) => replace(comment, ''))]
      .filter((edit) => contains(span, edit))
      .map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
    return applyEdits(file.slice(span), changes).replace(/\s*\n\s*/g, ' ');
  };
  const headOf = (node: Node, body: Node): string =>
    spelled({ start: firstToken(node).start, end: tokenAt(node.tokens, body.from - 1).end });
  const governed = (head: string, body: Statement): string[] => {
    const lines = outline(statementsOf(body));
    return lines.length === 1 && lines[0] !== ELLIPSIS && !style.alwaysBraces
      ? [head, ...indented(lines, style.indent)]
      : braced(head, lines, style, style.blockBraceOnOwnLine);
  };
  const elseOf = (body: Statement | undefined): string[] => {
    if (!body || !returnsFrom(body)) return [];
    if (body.kind !== 'if') return governed('else', body);
    const [head, ...rest] = linesOf(body);
    return [`else ${head}`, ...rest];
  };
  const linesOf = (node: Node): string[] => {
    if (node.kind === 'case') return [spelled(spanOf(node))];
    if (!returnsFrom(node)) return [ELLIPSIS];
    if (node.kind === 'jump') return protocol.leave(node.value ? spelled(spanOf(node.value)) : '');
    if (node.kind === 'block') return outline(node.statements);
    if (node.kind === 'if') {
      const then = governed(headOf(node, node.then), node.then);
      const otherwise = elseOf(node.otherwise);
      const joins = otherwise.length > 0 && then.at(-1) === '}' && !style.blockBraceOnOwnLine;
      if (!joins) return [...then, ...otherwise];
      return [...then.slice(0, -1), ...otherwise.with(0, `} ${otherwise[0]}`)];
    }
    if (node.kind === 'switch') {
      const lines = outline(statementsOf(node.body)).map((line) =>
        IS_CASE.test(line) ? line : style.indent + line,
      );
      const flush = { ...style, indent: '' };
      return braced(headOf(node, node.body), lines, flush, style.blockBraceOnOwnLine);
    }
    if (node.kind === 'do') {
      const loop = braced('do', outline(statementsOf(node.body)), style, style.blockBraceOnOwnLine);
      return loop.with(-1, `} while${style.keywordGap}(${spelled(spanOf(node.condition))});`);
    }
    return 'body' in node ? governed(headOf(node, node.body), node.body) : [spelled(spanOf(node))];
  };
  const outline = (nodes: readonly Node[]): string[] =>
    nodes.flatMap(linesOf).filter((line, at, all) => line !== ELLIPSIS || all[at - 1] !== ELLIPSIS);
  return [...outline(copy.nodes), ...protocol.ending];
}
