/** A `static` function, when the types of the values that vary are in view. */
import type { CFile } from '../../../c/file.js';
import { escapingJumps } from '../../../c/flow.js';
import { isUpperCase } from '../../../c/keywords.js';
import { lex } from '../../../c/lexer.js';
import { parseStatements } from '../../../c/parser/index.js';
import { localAt } from '../../../c/scope.js';
import { insert } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { words, type Token } from '../../../c/token.js';
import { calleeName, withParentheses } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { definesIn, expansionsOf } from '../equivalence.js';
import {
  callsOf,
  hangsTogether,
  isCallee,
  isIntrinsic,
  isWritten,
  mayNeedConstant,
  nodesIn,
  specifiersOf,
} from '../facts.js';
import { braced, styleOf } from '../house-style.js';
import { inCaseOf, unusedName, verbOf, wordsOf } from '../names.js';
import type { Copy, Run } from '../runs.js';
import { linesOf, replaceCopies, startWithComments } from '../source-text.js';
import { areDistinct, wholeStems, type Column } from '../template.js';
import { theseCopies, type Extraction } from './extraction.js';
import { inputsOf } from './inputs.js';
import { parametersOf, type Parameter } from './parameters.js';

const MOST_PARAMETERS = 4;
/** The function and its calls have at most this share of the run's tokens. */
const LARGEST_RESULT = 0.85;
const INLINE = /^_*inline_*$/;
const STANDARD_NAMES = words('NULL true false errno stdin stdout stderr');
/** In a function of their own these would mean something else. */
const TIED_TO_FUNCTION =
  /^(__func__|__FUNCTION__|__PRETTY_FUNCTION__|static|return|goto|_*asm_*|alloca|va_\w+|\w*setjmp)$/;

export const staticFunction: Extraction = ({ context: { view }, run, columns }) => {
  const { file } = view;
  const { unit, copies } = run;
  const [copy] = copies;

  if (!isOneStep(copy, columns) || !isShorter(run, 1)) return undefined;
  const inputs = canLeaveFunction(file, run) ? inputsOf(run, columns) : undefined;
  if (!inputs || inputs.length > MOST_PARAMETERS || !isShorter(run, inputs.length))
    return undefined;
  // From here on the headers are searched.
  const parameters = parametersOf(view, run, inputs);
  const name = parameters && knowsAllNames(view, run) && nameFor(view, run);
  if (!parameters || !name) return undefined;
  const calls = copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')});`,
  );

  const body = linesOf(
    file,
    copy,
    parameters.flatMap(({ edits }) => edits),
  );
  if (!inlinesToRun(view, run, body, parameters)) return undefined;

  const style = styleOf(file);
  const inline = specifiersOf(unit).find(({ text }) => INLINE.test(text));
  const specifiers = inline ? `static ${inline.text} void` : 'static void';
  const head = `${specifiers} ${name}(${parameters.map((each) => each.declaration).join(', ')})`;
  const definition = braced(head, body, style, style.functionBraceOnOwnLine).join('\n');
  const edits = [
    insert(startWithComments(file, unit.start), `${definition}\n\n`),
    ...replaceCopies(file, run, calls),
  ];
  return {
    message: `${theseCopies(run)} do the same thing to different values. With a function, ${quote(name)}, each is one line.`,
    rewrite: { edits, safe: false, scattered: true },
  };
};

/** It has something to it: a branch, statements that belong together, or a value used twice. */
function isOneStep(copy: Copy, columns: readonly Column[]): boolean {
  if (copy.nodes.some(({ kind }) => kind !== 'expression')) return true;
  const stems = wholeStems(columns);
  if (copy.nodes.length > 1) return hangsTogether(copy, stems);
  return stems.some(({ uses, values }) => uses.length > 1 && areDistinct(values));
}

function isShorter({ copies }: Run, parameterCount: number): boolean {
  const { length } = copies[0].tokens;
  const call = 2 * parameterCount + 3;
  const definition = call + parameterCount + length + 3;
  return definition + call * copies.length <= length * copies.length * LARGEST_RESULT;
}

/** After the function that it comes out of; in `main`, after what it does. */
function nameFor(view: View, { unit, copies }: Run): string | undefined {
  const [call] = callsOf(copies[0]);
  const action = call ? verbOf(calleeName(call) ?? 'call') : ['update'];
  const stem = unit.name === 'main' ? action : wordsOf(unit.name);
  const named = (last: string): string => inCaseOf(unit.name, [...stem, last]);
  return unusedName(view, named('one'), named('step'));
}

/** The code means the same in a function that is defined just before its own. */
function canLeaveFunction(file: CFile, run: Run): boolean {
  const { unit, copies } = run;
  const [copy] = copies;

  const staysBehind = ({ kind }: Node): boolean =>
    kind === 'declaration' || kind === 'case' || kind === 'function';
  if (copy.nodes.some(staysBehind) || escapingJumps(copy.nodes).length > 0) return false;
  // A section or an attribute, such as `__init`, might be needed on the new function too.
  if (specifiersOf(unit).some(({ text }) => text.startsWith('__') && !INLINE.test(text)))
    return false;
  if (file.branchAt(unit.start) !== file.branchAt(run.start)) return false;
  const above = file.directivesIn({ start: unit.start, end: run.start });
  if (above.some((directive) => !directive.isConditional)) return false;
  return !copy.tokens.some(({ text }) => text === unit.name);
}

function knowsAllNames(view: View, { unit, copies: [copy], start }: Run): boolean {
  return nodesIn(copy).every((node) => {
    if (node.kind !== 'name' || localAt(unit, node, node.name)) return true;
    const { name } = node;
    if (STANDARD_NAMES.has(name) || view.macros.variants(name, start).length > 0) return true;
    // An unknown macro could do anything, and an unknown variable may be a local that one declared.
    if (isCallee(node)) return !isUpperCase(name) && !isIntrinsic(name);
    return isUpperCase(name) || view.variableAt(unit, node, name) !== undefined;
  });
}

/** With its arguments in place of its parameters, the body expands to what each copy does. */
function inlinesToRun(
  view: View,
  { unit, copies, start }: Run,
  body: readonly string[],
  parameters: readonly Parameter[],
): boolean {
  const tokens = lex(body.join('\n'));
  const written = new Set(tokens.map(({ text }) => text));
  const node = copies[0].nodes[0] as Node;
  const expansions = expansionsOf(view, start, tokens);
  const expanded = expansions?.flat();
  const isHazard = ({ text }: Token, index: number): boolean => {
    if (TIED_TO_FUNCTION.test(text)) return true;
    if (written.has(text) || /^(\.|->)$/.test(expanded?.[index - 1]?.text ?? '')) return false;
    return (
      /^(break|continue)$/.test(text) ||
      mayNeedConstant(text) ||
      localAt(unit, node, text) !== undefined
    );
  };
  if (!expanded || expanded.some(isHazard)) return false;
  if (expansions?.some((expansion) => needsOriginal(expansion, parameters))) return false;

  return copies.every((copy, index) => {
    const bindings = parameters
      .filter(({ name, values }) => values[index] !== name)
      .map(({ name, values }) => `#define ${name} ${values[index]}`);
    const inlined = expansionsOf(view, start, tokens, definesIn(bindings.join('\n')));
    return expansionsOf(view, start, copy.tokens)?.every(
      (original, variant) =>
        withoutIndirection(original) === withoutIndirection(inlined?.[variant]),
    );
  });
}

/** A macro in the body assigns a parameter or measures it, and so must have the variable itself. */
function needsOriginal(expansion: readonly Token[], parameters: readonly Parameter[]): boolean {
  return parseStatements(expansion).nodes.some((node) => {
    const parameter = node.kind === 'name' && parameters.find(({ name }) => name === node.name);
    if (!parameter) return false;
    const isMeasured = withParentheses(node).parent?.kind === 'unevaluated';
    return isWritten(node) || (isMeasured && parameter.declaration.includes('*'));
  });
}

/** `(&a)->b` and `*&a` read as `a.b` and `a`. */
function withoutIndirection(tokens: readonly Token[] = []): string {
  return tokens
    .map(({ text }) => (text === '->' ? '.' : text))
    .filter((text) => !/^[()*&]$/.test(text))
    .join(' ');
}
