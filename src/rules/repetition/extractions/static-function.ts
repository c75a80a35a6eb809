/** A `static` function, when the types of the values that vary are in view. */
import type { CFile } from '../../../c/file.js';
import { escapingJumps } from '../../../c/flow.js';
import { lex } from '../../../c/lexer.js';
import { insert } from '../../../c/span.js';
import { occurrencesIn } from '../../../c/word-index.js';
import { textOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { storeOf } from '../../../semantics/access.js';
import { testOf } from '../../../semantics/conditions.js';
import { statementsOf } from '../../../semantics/exits.js';
import { areSameExpression } from '../../../semantics/equality.js';
import { quote } from '../../wording.js';
import { codeLinesOf, isCohesive, specifiersOf, type Copy } from '../copies.js';
import { isClearlyShorter, isClearlyLess } from '../gain.js';
import { braced, styleOf } from '../house-style.js';
import { actionOf, functionName, nameWordsOf, subjectOf, unusedName } from '../names.js';
import type { Repeat } from '../repeats.js';
import { buildsOf, inEachBuild, type Build } from '../soundness/builds.js';
import { canBeCalled, isTag, needsLocalName } from '../soundness/moving.js';
import { isSameCode } from '../soundness/same-code.js';
import {
  followsNothingOpen,
  lineCountOf,
  linesOf,
  replaceCopies,
  startWithComments,
} from '../source-text.js';
import { wholeStems } from '../template.js';
import { countedCopies, type Candidate, type Extraction } from './extraction.js';
import { inputsOf, type Input } from './inputs.js';
import { hasOneType, parametersOf, type Parameter } from './parameters.js';

const MOST_PARAMETERS = 4;
const INLINE = /^_*inline_*$/;

export const staticFunction: Extraction = (candidate) => {
  const { context, repeat, columns } = candidate;
  const { view } = context;
  const { file } = view;
  const { unit, copies } = repeat;
  const [copy] = copies;
  if (!isOneStep(candidate) || !canDefineAbove(file, repeat)) return undefined;
  const inputs = inputsOf(repeat, columns);
  if (!inputs || inputs.length > MOST_PARAMETERS) return undefined;
  if (!mayBeShorter(file, repeat, inputs)) return undefined;

  // From here on the headers are searched.
  if (!inputs.every((input) => hasOneType({ view, unit }, input))) return undefined;
  const builds = buildsOf(candidate);
  const parameters = builds?.every(canBeCalled) && parametersOf(view, repeat, inputs, builds);
  const name = parameters && nameFor(view, repeat, inputs);
  if (!builds || !parameters || !name) return undefined;

  const style = styleOf(file);
  const inline = specifiersOf(unit).find(({ text }) => INLINE.test(text));
  const specifiers = inline ? `static ${inline.text} void` : 'static void';
  const head = `${specifiers} ${name}(${parameters.map((each) => each.declaration).join(', ')})`;
  const uses = parameters.flatMap(({ edits }) => edits);
  const body = linesOf(file, copy, uses);
  const definition = braced(head, body, style, style.functionBraceOnOwnLine).join('\n');
  const calls = copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')});`,
  );
  const edits = [
    insert(startWithComments(file, unit.start), `${definition}\n\n`),
    ...replaceCopies(file, repeat, calls),
  ];
  if (!isClearlyShorter(file, edits) || !inlinesToCopies(view, repeat, body, parameters)) {
    return undefined;
  }
  if (!keepsNames(view, repeat, builds, definition, parameters)) return undefined;
  return {
    message: `These ${countedCopies(repeat)} do the same thing to different values, so a change has to be made in each. With a function, ${quote(name)}, each is one line.`,
    edits,
    scattered: true,
    isPlainGain: true,
  };
};

/** It has several lines, and they belong together. */
function isOneStep({ context, repeat, columns }: Candidate): boolean {
  const [copy] = repeat.copies;
  if (lineCountOf(context.view.file, copy) < 2 || escapingJumps(copy.nodes).length > 0)
    return false;
  if (copy.nodes.some(({ kind }) => /^(declaration|case|function)$/.test(kind))) return false;
  if (copy.nodes.some(({ kind }) => kind !== 'expression')) return true;
  return copy.nodes.length > 1 && isCohesive(copy, wholeStems(columns));
}

/** Judged by the least that the function and its calls could take, before any type is looked up. */
function mayBeShorter(file: CFile, repeat: Repeat, inputs: readonly Input[]): boolean {
  const { copies } = repeat;
  const { tokens } = copies[0];
  const callLength = lex(`f(${inputs.map(() => 'x').join()});`).length;
  const headAndBrace = 2;
  return isClearlyLess(
    {
      lines: headAndBrace + codeLinesOf(copies[0]) + copies.length,
      tokens: tokens.length + (copies.length + 1) * callLength,
    },
    { lines: lineCountOf(file, repeat), tokens: copies.length * tokens.length },
  );
}

/** A function just before the repeat's own is compiled in the same builds, with the same macros. */
function canDefineAbove(file: CFile, { unit, start }: Repeat): boolean {
  const specifiers = specifiersOf(unit).map(({ text }) => text);
  // A section or an attribute, such as `__init`, might be needed on the new function too.
  if (specifiers.some((text) => text.startsWith('__') && !INLINE.test(text))) return false;
  // C does not let an `inline` function with external linkage call a `static` one.
  if (specifiers.some((text) => INLINE.test(text)) && !specifiers.includes('static')) return false;
  return (
    file.branchAt(unit.start) === file.branchAt(start) &&
    file.directivesIn({ start: unit.start, end: start }).every((each) => each.isConditional) &&
    file.columnOf(unit.start) === file.indentationAt(unit.start).length + 1 &&
    followsNothingOpen(file, unit.start)
  );
}

function inlinesToCopies(
  view: View,
  { copies, start }: Repeat,
  body: readonly string[],
  parameters: readonly Parameter[],
): boolean {
  return copies.every(({ tokens }, index) => {
    const values = new Map(parameters.map(({ name, values }) => [name, values[index] ?? '']));
    return isSameCode(view, start, tokens, { text: body.join('\n'), values });
  });
}

/** Every name in the definition means there what it means in the copies. */
function keepsNames(
  view: View,
  { unit, start }: Repeat,
  builds: readonly Build[],
  definition: string,
  parameters: readonly Parameter[],
): boolean {
  const names = parameters.map(({ name }) => name);
  const tokens = inEachBuild(view, start, (expanded) => expanded(lex(definition)))?.flat();
  if (!tokens || builds.some((build) => needsLocalName(build, tokens, names))) return false;
  // The function that it was taken from may not be declared yet.
  if (tokens.some(({ text }) => text === unit.name)) return false;
  // A tag that first stands in a parameter list is a new type.
  const isDeclaredAbove = (tag: string): boolean =>
    view.files.some((file) =>
      occurrencesIn(file, tag).some((offset) => file !== view.file || offset < unit.start),
    );
  const list = lex(parameters.map(({ declaration }) => declaration).join(', '));
  return list.every(({ text }, index) => !isTag(list, index) || isDeclaredAbove(text));
}

/** After what it does, as in `clamp_field`; if that is taken, after its caller too. */
function nameFor(
  view: View,
  { unit, copies }: Repeat,
  inputs: readonly Input[],
): string | undefined {
  const varying = inputs.filter(({ values }) => values[0] !== values[1]);
  const places = varying.flatMap((input) => input.places);
  const subjects = varying.map((input) => subjectOf(input.places, input.values.map(textOf)));
  const action = idiomOf(copies[0]) ?? actionOf(copies[0], places);
  const verb = action.length > 0 ? action : ['update'];
  const parts = verb.length > 1 ? verb : [...verb, subjects.find(Boolean) ?? 'value'];
  const caller = nameWordsOf(unit.name).slice(-1);
  return unusedName(view, functionName(view, parts), functionName(view, [...caller, ...parts]));
}

/** An `if` that stores into what it tests: a default if that was unset, a bound if it was passed. */
function idiomOf({ nodes: [guard, another] }: Copy): string[] | undefined {
  if (guard?.kind !== 'if' || guard.otherwise || another) return undefined;
  const stores = statementsOf(guard.then).flatMap((statement) => storeOf(statement) ?? []);
  const { subject, denied, equals } = testOf(guard.condition);
  if (subject.kind === 'binary' && /^[<>]=?$/.test(subject.operator)) {
    const clamps = stores.some(
      ({ left, right }) =>
        areSameExpression(left, subject.left) && areSameExpression(right, subject.right),
    );
    return clamps ? ['clamp'] : undefined;
  }
  const fills = denied && !equals && stores.some(({ left }) => areSameExpression(left, subject));
  return fills ? ['set', 'default'] : undefined;
}
