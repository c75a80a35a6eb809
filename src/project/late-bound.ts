import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { directivesMentioning } from '../c/word-index.js';
import { definesOf } from '../macros/events.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { filesUnder, isInForce, isPublic } from './included.js';
import { placesOf } from './mentions.js';

/**
 * Calls of macros that name this one but were defined where it is not in force, as a list in a
 * header names the callback that each user defines. `followed` are those whose calls are known.
 */
export function lateBoundUses(
  home: View,
  define: Define,
  followed: ReadonlyMap<Define, View>,
): { uses: Use[]; wrappers: Define[] } {
  const found = { uses: [], wrappers: [] };
  if (isPublic(define)) return found;
  const chains = chainsTo(define, home.files, followed);
  if (chains.size === 0) return found;

  const views = [home, ...filesUnder(home, define).atLeast.map((file) => home.ofIncluded(file))];
  const isCalled = (wrapper: Define, view: View, offset: number): boolean => {
    const seen = view.macros.variants(wrapper.name, offset);
    return seen.includes(wrapper) && (view !== home || isInForce(home, define, offset));
  };
  const uses = [...chains].flatMap(([wrapper, through]) =>
    views
      .flatMap((view) => placesOf(view, wrapper.name))
      .filter(({ view, unit, token }) => !unit.define && isCalled(wrapper, view, token.start))
      .map((use) => ({ ...use, through })),
  );
  const wrappers = [...chains.keys()].filter((wrapper) =>
    directivesMentioning(home.file, wrapper.name).some(
      ({ isConditional, start }) => isConditional && isCalled(wrapper, home, start),
    ),
  );
  return { uses, wrappers };
}

/** For each macro that leads to `define`, the macros on the way there, itself first. */
function chainsTo(
  define: Define,
  files: readonly CFile[],
  followed: ReadonlyMap<Define, View>,
): Map<Define, Define[]> {
  const chains = new Map<Define, Define[]>([[define, []]]);
  for (const [inner, chain] of chains) {
    for (const outer of files.flatMap((file) => macrosNaming(file, inner.name))) {
      const isKnown = chains.has(outer) || (inner === define && followed.has(outer));
      if (!isKnown) chains.set(outer, [outer, ...chain]);
    }
  }
  chains.delete(define);
  return chains;
}

function macrosNaming(file: CFile, name: string): Define[] {
  return directivesMentioning(file, name)
    .filter((directive) => directive.name === 'define' && directive.subject !== name)
    .flatMap(({ subject }) => definesOf(file, subject))
    .filter(({ parameters }) => !parameters?.includes(name))
    .filter(({ body }) => body.some(({ text }) => text === name));
}
