/** A copy as the body of a macro: whether it reads well as one, its name, and its text. */
import type { CFile } from '../../../c/file.js';
import { escapingJumps } from '../../../c/flow.js';
import { hasSpecifier } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import { isFunction } from '../../../semantics/bindings.js';
import { isCallee } from '../../../semantics/access.js';
import { callsOf, isAssignment, isOperand, nodeOfToken, nodesIn } from '../shared/copies.js';
import type { Copy } from '../shared/copies.js';
import { braced, styleOf } from '../shared/layout.js';
import { nameWordsOf, nounOf, verbOf } from '../shared/names.js';
import type { Repeat } from './repeats.js';
import { asBlockComment, linesOf } from './source-text.js';
import { isInString, isPasted, isWhole, type Affixed, type Stem } from './stems.js';

/** A token of the first copy in which a parameter stands. */
export type ParameterSlot = Affixed & { parameter: string };

/** A function with more statements should stay where a debugger can find it. */
const LONGEST_ACCESSOR = 4;

/** Nothing in the copy would surprise the reader of a call that stood for it. */
export function readsWellAsMacro({ copies: [copy] }: Repeat): boolean {
  const { nodes } = copy;
  if (nodes[0]?.kind === 'function') {
    return nodes.every(
      (n) => n.kind === 'function' && n.body.statements.length <= LONGEST_ACCESSOR,
    );
  }
  if (nodesIn(copy).some(({ kind }) => kind === 'declaration')) return false;
  const jumps = escapingJumps(nodes);
  // A case that falls through may say so in a comment, which compilers miss before a call.
  if (nodes[0]?.kind === 'case')
    return jumps.length > 0 && jumps.every((j) => j.keyword === 'break');
  const isPlainAssignment = nodes.every(isAssignment) && callsOf(copy).length === 0;
  return !isPlainAssignment && jumps.length === 0 && nodes.every(({ kind }) => kind !== 'case');
}

/** A name that `##` would build is that of a function which other files can call. */
export function hidesPublicFunction({ view, copies: [copy] }: Repeat, stem: Stem): boolean {
  return stem.uses.filter(isPasted).some(({ token, values }) => {
    const node = nodeOfToken(copy, token);
    if (node?.kind === 'member' || !copy.tokens.includes(token)) return false;
    return values.some((name) => {
      const declarations = view.declarationsOf(name);
      const isStatic = declarations.some((each) => hasSpecifier(each, 'static'));
      const isCode = (!!node && isCallee(node)) || declarations.some(isFunction);
      return isCode && (view.file.isHeader || !isStatic);
    });
  });
}

/** Such as `PRINT_FIELD` or `DEFINE_GETTER`. */
export function macroWordsOf(copy: Copy, { uses }: Stem): string[] {
  const [first, second] = copy.nodes;
  if (first?.kind === 'function') {
    const use = uses.find(({ token }) => token === first.name);
    const fixed = use && !second ? nameWordsOf(`${use.prefix}_${use.suffix}`).slice(-2) : [];
    return ['define', ...fixed, second ? 'functions' : 'function'];
  }
  const places = uses.flatMap(({ token }) => nodeOfToken(copy, token) ?? []);
  const words = [verbOf(copy, places) ?? 'set', nounOf(places) ?? 'name'];
  return first?.kind === 'case' ? ['case', ...words] : words;
}

/** The body's lines. It takes a `;` from its caller where the copy ended in one. */
export function macroBodyOf(file: CFile, copy: Copy, slots: readonly ParameterSlot[]): string[] {
  const edits = [
    ...slots.map((slot) => replace(slot.token, spellSlot(copy, slot))),
    ...file.commentsIn(copy).map((each) => replace(each, asBlockComment(file.slice(each)))),
  ];
  const lines = linesOf(file, copy, edits).filter((line) => line !== '');
  if (!takesSemicolon(copy)) return lines;
  const [first, second] = copy.nodes;
  const text = lines.join('\n').replace(/\s*;$/, '');
  if (first?.kind === 'case') return text.split('\n');
  if (first?.kind === 'expression' && !second) {
    return (first.expression.kind === 'call' ? text : `(${text})`).split('\n');
  }
  return braced(file, 'block', 'do', lines).with(-1, `} while${styleOf(file).keywordGap}(0)`);
}

/** Whether a call that stands for the copy is followed by `;`. */
export function takesSemicolon({ nodes: [first], tokens }: Copy): boolean {
  if (first?.kind === 'case') return tokens.at(-1)?.text === ';';
  return first?.parent?.kind === 'block';
}

function spellSlot(copy: Copy, slot: ParameterSlot): string {
  const { token, prefix, suffix, parameter } = slot;
  if (isInString(slot)) {
    return [`${prefix}"`, `#${parameter}`, `"${suffix}`].filter((part) => part !== '""').join(' ');
  }
  if (!isWhole(slot)) return [prefix, parameter, suffix].filter(Boolean).join('##');
  const node = nodeOfToken(copy, token);
  return node && node.kind !== 'member' && isOperand(node) ? `(${parameter})` : parameter;
}
