/** A rule proposes a new definition. The proof decides whether it is offered, and as what. */
import type { Define } from '../c/define.js';
import type { View } from '../macros/view.js';
import { judgeBrackets, onlyAddsBrackets } from '../proof/brackets.js';
import { prove, type Proof } from '../proof/index.js';
import { Redefinition } from '../proof/redefinition.js';
import { missingSemicolons } from '../proof/semicolons.js';
import type { Obstacle, Verdict } from '../proof/verdict.js';
import { quoteBoth } from './macro/shared/examples.js';
import type { Rewrite } from './rule.js';
import { quote } from './wording.js';

/** A rewrite that changes no `#define`, and does more than add brackets, comes back as it is. */
export function proven(view: View, rewrite: Rewrite | undefined): Rewrite | undefined {
  if (!rewrite) return undefined;
  const redefinition = new Redefinition(view.file, rewrite.edits);
  const [define] = redefinition.defines;
  if (!define) return onlyAddsBrackets(rewrite.edits) ? provenAtCall(view, rewrite) : rewrite;
  const proof = prove(view, redefinition);
  if (isOffered(proof, rewrite)) return withCaveat(rewrite, caveatOf(proof));
  return redefinition.movesStatements ? withSemicolons(view, define, rewrite) : undefined;
}

function withSemicolons(view: View, define: Define, rewrite: Rewrite): Rewrite | undefined {
  const semicolons = missingSemicolons(view, define);
  if (semicolons.length === 0) return undefined;
  const edits = [...rewrite.edits, ...semicolons];
  const proof = prove(view, new Redefinition(view.file, edits));
  if (!isOffered(proof, rewrite)) return undefined;
  const caveat = caveatOf(proof) ?? 'Calls that have no `;` now need one, and are given it.';
  return withCaveat({ ...rewrite, edits, scattered: true }, caveat);
}

function provenAtCall(view: View, rewrite: Rewrite): Rewrite | undefined {
  const verdict = judgeBrackets(view, rewrite.edits);
  if (verdict.kind === 'breaks') return undefined;
  if (verdict.kind !== 'repairs') return rewrite;
  const offset = rewrite.edits[0]?.start ?? 0;
  return { ...rewrite, caveat: rewrite.caveat ?? caveatOf({ verdict, file: view.file, offset }) };
}

/** One that is not meant to be safe may change what uses do, so long as they compile. */
function isOffered({ verdict: { kind } }: Proof, { safe }: Rewrite): boolean {
  return kind !== 'breaks' && (kind !== 'differs' || !safe);
}

function withCaveat(rewrite: Rewrite, caveat: string | undefined): Rewrite {
  return rewrite.safe && caveat ? { ...rewrite, safe: false, caveat } : rewrite;
}

function caveatOf({ verdict, file, offset }: Proof): string | undefined {
  const place = quote(`${file.path.split('/').at(-1)}:${file.lineOf(offset)}`);
  if (verdict.kind === 'repairs') return describeChange(verdict, place);
  return verdict.kind === 'unread'
    ? OBSTACLES[verdict.obstacle](place, verdict.name ?? '')
    : undefined;
}

function describeChange(
  { change, before, after }: Verdict & { kind: 'repairs' },
  place: string,
): string {
  switch (change) {
    case 'grouping':
      return `It changes the code at ${place}: ${quoteBoth(before, after).join(' becomes ')}.`;
    case 'control':
      return `It changes what runs at ${place}: the code around that call will take the macro as one statement.`;
    case 'syntax':
      return `It changes the code at ${place}, which does not parse as it stands.`;
    case 'binding':
      return `It changes the code at ${place}: ${quote(before)} there will mean the caller's variable.`;
  }
}

const OBSTACLES: Record<Obstacle, (place: string, name: string) => string> = {
  syntax: (place) => `The use at ${place} could not be parsed, so it was not checked.`,
  size: (place) => `The use at ${place} expands to too much to be checked.`,
  variants: (place) => `The use at ${place} has too many \`#if\` variants to be checked in all.`,
  'unknown-macro': (place, name) =>
    `The use at ${place} depends on ${quote(name)}, whose definition was not found.`,
  'c++': (place) => `The use at ${place} is not C, and may mean something else with the rewrite.`,
  assembly: (place) => `The use at ${place} is in assembly, so it was not checked.`,
  lifetime: (place) =>
    `At ${place} the macro hands out the address of an object that will now end with it.`,
  message: (place, name) =>
    `At ${place}, it changes the text that ${quote(name)} prints when it fails.`,
  symbol: (_, name) => `${quote(name)} is \`static\`, so its name in the symbol table changes too.`,
  twin: (_, path) =>
    `${quote(path)} has the same definition, so a file that includes both will see two that differ.`,
  budget: () => 'The macro has too many uses for all of them to be checked.',
  gap: (_, gap) => `Not every use of the macro could be read (${gap}).`,
  'no-use': () =>
    'No function or variable in the repository uses the macro, so the rewrite was tried on no real use.',
};
