import { escapingJumps } from '../../../c/flow.js';
import { insert } from '../../../c/span.js';
import { words, type Token } from '../../../c/token.js';
import { buildsOf } from '../../../proof/extraction/builds.js';
import { canBeCalled, keepsNames } from '../../../proof/extraction/moving.js';
import { runsAsCopies } from '../../../proof/replacement.js';
import { quote } from '../../wording.js';
import { braced, lineCountOf } from '../shared/layout.js';
import { functionName, nameWordsOf, nounOf, unusedName, verbOf } from '../shared/names.js';
import { countedCopies, savingOf, type Extraction, type Proposal } from './extraction.js';
import { inputsOf, parametersOf, type PassedValue } from './parameters.js';
import type { Repeat } from './repeats.js';
import { followsNothingOpen, linesOf, replaceCopies, startWithComments } from './source-text.js';
import { isCohesive, wholeStems } from './stems.js';

const MOST_PARAMETERS = 4;
const INLINE = words('inline __inline __inline__');
const STAYS_IN_PLACE = words('declaration case function');

export const staticFunction: Extraction = {
  name: 'function',
  summary: 'Copies that do one thing to values of one type, which a `static` function would',
  mayTake: isOneStep,
  propose,
};

function propose(repeat: Repeat): Proposal | undefined {
  const { view, unit, copies } = repeat;
  const { file } = view;
  const inputs = canDefineAbove(repeat) && inputsOf(repeat);
  if (!inputs || inputs.length > MOST_PARAMETERS) return undefined;
  const builds = buildsOf(repeat, copies);
  const parameters = builds?.every(canBeCalled) && parametersOf(repeat, inputs, builds);
  const name = parameters && nameFor(repeat, inputs);
  if (!builds || !parameters || !name) return undefined;

  const inline = specifiersOf(repeat).find(({ text }) => INLINE.has(text));
  const specifiers = inline ? `static ${inline.text} void` : 'static void';
  const head = `${specifiers} ${name}(${parameters.map((each) => each.declaration).join(', ')})`;
  const uses = parameters.flatMap(({ edits }) => edits);
  const body = linesOf(file, copies[0], uses);
  const definition = braced(file, 'function', head, body).join('\n');
  const calls = copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')});`,
  );
  const edits = [
    insert(startWithComments(file, unit.start), `${definition}\n\n`),
    ...replaceCopies(file, repeat, calls),
  ];
  const saving = savingOf(repeat, edits);
  if (saving === 'little' || !runsAsCopies(view, copies, body, parameters)) return undefined;
  if (!builds.every((build) => keepsNames(build, definition, parameters))) return undefined;
  return {
    message: `These ${countedCopies(repeat)} do the same thing to different values, so a change has to be made in each. With a function, ${quote(name)}, each is one line.`,
    edits,
    scattered: true,
    isClearGain: saving === 'much',
  };
}

/** It has several lines, and they belong together. */
function isOneStep({ view, unit, copies: [copy], columns }: Repeat): boolean {
  const { nodes } = copy;
  if (unit.kind !== 'function') return false;
  if (lineCountOf(view.file, copy) < 2 || escapingJumps(nodes).length > 0) return false;
  if (nodes.some(({ kind }) => STAYS_IN_PLACE.has(kind))) return false;
  if (nodes.some(({ kind }) => kind !== 'expression')) return true;
  return nodes.length > 1 && isCohesive(copy, wholeStems(columns));
}

function specifiersOf({ unit }: Repeat): readonly Token[] {
  return unit.nodesOf('function')[0]?.head.specifiers ?? [];
}

/** A function just before the repeat's own is compiled in the same builds, with the same macros. */
function canDefineAbove(repeat: Repeat): boolean {
  const { view, unit, start } = repeat;
  const { file } = view;
  const specifiers = specifiersOf(repeat).map(({ text }) => text);
  // A section or an attribute, such as `__init`, might be needed on the new function too.
  if (specifiers.some((text) => text.startsWith('__') && !INLINE.has(text))) return false;
  // C does not let an `inline` function with external linkage call a `static` one.
  if (specifiers.some((text) => INLINE.has(text)) && !specifiers.includes('static')) return false;
  return (
    file.branchAt(unit.start) === file.branchAt(start) &&
    file.directivesIn({ start: unit.start, end: start }).every((each) => each.isConditional) &&
    file.columnOf(unit.start) === file.indentationAt(unit.start).length + 1 &&
    followsNothingOpen(file, unit.start)
  );
}

/** After what it does, as in `print_field`; if that is taken, after its caller too. */
function nameFor(
  { view, unit, copies }: Repeat,
  inputs: readonly PassedValue[],
): string | undefined {
  const places = inputs.flatMap((input) => (input.isShared ? [] : input.places));
  const parts = [verbOf(copies[0], places) ?? 'update', nounOf(places) ?? 'value'];
  const choices = [parts, [...nameWordsOf(unit.name).slice(-1), ...parts]];
  return unusedName(view, ...choices.map((each) => functionName(view.file, each)));
}
