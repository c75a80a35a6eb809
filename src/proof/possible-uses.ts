/**
 * A finding rests on uses that surely mean the macro. A proof must also try those that may: where
 * the macro overrides a default, and where it is called by a macro that was defined without it.
 */
import type { Define } from '../c/define.js';
import { enclosingBranches } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { firstIndexWhere } from '../c/span.js';
import { tokenAt } from '../c/token.js';
import { directivesMentioning, mentions, occurrencesIn } from '../c/word-index.js';
import { definesOf } from '../macros/events.js';
import { isInForce } from '../macros/included.js';
import type { Use, UseSearch } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { filesUnder, isPublic } from './inclusion.js';

const MOST_WRAPPERS = 200;

/** Adds to a search the mentions of the name that it left out, and that may mean `define`. */
export function withPossibleUses(home: View, define: Define, search: UseSearch): UseSearch {
  const searched = new Set(search.views.map(({ file }) => file.path));
  const under = isPublic(define) ? [] : filesUnder(home, define);
  const fresh = under.filter((file) => !searched.has(file.path) && mentions(file, define.name));
  const views = [...search.views, ...fresh.map((file) => home.ofIncluded(file))];

  const known = new Set(search.uses.map(({ token }) => token));
  const mayMeanIt = ({ view: { file, macros }, token }: Use): boolean => {
    const seen = macros.variants(define.name, token.start);
    if (fresh.includes(file)) return seen.every((each) => each.file !== file || isDefault(each));
    const seesAll = isPublic(define) && !file.isHeader && !macros.lacksHeaders;
    return !seesAll && !isDefault(define) && seen.every(isDefault);
  };
  const uses = views
    .filter((view) => view !== home)
    .flatMap((view) => usesOf(view, define.name))
    .filter((use) => !known.has(use.token) && mayMeanIt(use));
  return { ...search, views, uses: [...search.uses, ...uses] };
}

/**
 * Calls of macros that name this one but were defined where it is not in force, as a list in a
 * header names the callback that each user defines. `followed` are those whose calls are known.
 */
export function lateBoundUses(
  home: View,
  define: Define,
  followed: ReadonlyMap<Define, View>,
): UseSearch & { wrappers: Define[] } {
  const found = { uses: [], views: [], foreign: [], unsearched: 0, wrappers: [] };
  if (isPublic(define)) return found;
  const chains = chainsTo(define, home.files, followed);
  if (chains.size === 0) return found;

  const views = [home, ...filesUnder(home, define).map((file) => home.ofIncluded(file))];
  const isCalled = (wrapper: Define, view: View, offset: number): boolean => {
    const seen = view.macros.variants(wrapper.name, offset);
    return seen.includes(wrapper) && (view !== home || isInForce(home, define, offset));
  };
  const uses = [...chains].flatMap(([wrapper, through]) =>
    views
      .flatMap((view) => usesOf(view, wrapper.name))
      .filter(({ view, unit, token }) => !unit.define && isCalled(wrapper, view, token.start))
      .map((use) => ({ ...use, through })),
  );
  const wrappers = [...chains.keys()].filter((wrapper) =>
    directivesMentioning(home.file, wrapper.name).some(
      ({ isConditional, start }) => isConditional && isCalled(wrapper, home, start),
    ),
  );
  return { ...found, uses, wrappers, unsearched: Math.max(0, chains.size - MOST_WRAPPERS) };
}

/** For each macro that leads to `define`, the macros on the way there, itself first. */
function chainsTo(
  define: Define,
  files: readonly CFile[],
  followed: ReadonlyMap<Define, View>,
): Map<Define, Define[]> {
  const chains = new Map<Define, Define[]>([[define, []]]);
  for (const [inner, chain] of chains) {
    if (chains.size > MOST_WRAPPERS) break;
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

/** It stands under a test of its own name, such as `#ifndef NAME`. */
export function isDefault({ branch, name }: Define): boolean {
  return enclosingBranches(branch).some(({ arms }) =>
    arms.some(({ opener }) => opener.tokens.some(({ text }) => text === name)),
  );
}

function usesOf(view: View, name: string): Use[] {
  const uses = occurrencesIn(view.file, name).flatMap((offset) => useAt(view, offset));
  return uses.filter(({ token }) => token.text === name);
}

/** None in a comment or a directive, or for a macro's parameter. */
export function useAt(view: View, offset: number): Use[] {
  const unit = view.file.unitAt(offset);
  if (!unit) return [];
  const { tokens } = unit;
  const token = tokenAt(
    tokens,
    firstIndexWhere(tokens, ({ end }) => end > offset),
  );
  const isParameter = unit.define?.parameters?.includes(token.text) ?? false;
  if (token.start > offset || isParameter) return [];
  return [{ view, unit, token, call: undefined, certain: false, through: [] }];
}
