/** The mentions of a macro's name in one file, and whether each means a given definition. */
import { posix } from 'node:path';
import type { Define } from '../c/define.js';
import { enclosingBranches } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo, memoByKey } from '../c/memo.js';
import { topLevelDeclarations } from '../c/scope.js';
import { firstIndexWhere } from '../c/span.js';
import type { Name } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { firstToken } from '../c/tree.js';
import { Unit } from '../c/unit.js';
import { occurrencesIn } from '../c/word-index.js';
import { MacroCall, nodeOfUse, pin, variantsIn } from '../macros/calls.js';
import { definesOf } from '../macros/events.js';
import { standardMacro } from '../macros/standard.js';
import { signatureOf } from '../macros/table.js';
import { enclosingCall, type Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { filesDeclaring } from './files.js';
import { isPublic } from './included.js';

const pinnedOf = memo(pin);

/** A file that has the macro's name. */
export interface User {
  view: View;
  /** An `#include` puts the two files together, whatever this one's own headers say. */
  isIncluded: boolean;
}

/** `home` is the view of the macro's own file. */
export function usesIn({ view, isIncluded }: User, define: Define, home: View): Use[] {
  let isAssumed: boolean | undefined;
  return placesOf(view, define.name).flatMap((place) => {
    if (place.unit.define === define) return [];
    const seen = variantsIn(view, place.unit, place.token.start)(define.name);
    const isShadowed = seen.some(({ file }) => file.path === view.file.path);
    let certain = (isIncluded && !isShadowed) || seen.some((each) => isSame(each, define));
    if (!certain && (view === home || seen.some((each) => rulesOut(each, define, view)))) return [];
    certain ||= seen.length === 0 && (isAssumed ??= mustSee(view, define, home));
    return withCalls({ ...place, certain }, define, []);
  });
}

/** Where the name is a token of code or of a macro's body, with no word on what it means there. */
export function placesOf(view: View, name: string): Use[] {
  const places = occurrencesIn(view.file, name).flatMap((offset) => placeAt(view, offset));
  return places.filter(({ token }) => token.text === name);
}

/** None in a comment or a directive, or for a macro's parameter. */
export function placeAt(view: View, offset: number): Use[] {
  const unit = view.file.unitAt(offset);
  if (!unit || offset < (unit.define?.headEnd ?? 0)) return [];
  const index = firstIndexWhere(unit.tokens, ({ end }) => end > offset);
  const token = tokenAt(unit.tokens, index);
  if (token.start > offset || unit.define?.parameters?.includes(token.text)) return [];
  return [{ view, unit, token, call: undefined, certain: false, through: [] }];
}

/** The use with its call. If it hands the name to another macro, also the calls that this makes. */
function withCalls(use: Use, define: Define, passedTo: readonly Define[]): Use[] {
  const { view, unit, token } = use;
  const name = nameAt(view, unit, token);
  const node = name && nodeOfUse(name, define);
  if (node) return [{ ...use, call: new MacroCall(view, unit, node, define, pinnedOf(define)) }];
  const outer = name && enclosingCall(view, unit, name);
  if (!outer || passedTo.includes(outer.call.define)) return [use];
  const taker = outer.call.define;
  const body = bodyWith(taker, outer.index, define.name);
  const own = taker.file === view.file ? view : view.ofIncluded(taker.file);
  const passedAt = use.passedAt ?? use;
  const inside = body.tokens
    .filter(({ text }) => text === define.name)
    .map((each): Use => ({ ...use, view: own, unit: body, token: each, passedAt }))
    .flatMap((each) => withCalls(each, define, [...passedTo, taker]));
  return [use, ...inside.filter(({ call }) => call)];
}

/** With `#define OF_SUM(op, a, b) op(a + b)`, the call `OF_SUM(TWICE, …)` has `TWICE(a + b)`. */
function bodyWith(taker: Define, index: number, name: string): Unit {
  const named = (token: Token): Token =>
    taker.parameterIndex(token) === index ? { ...token, text: name } : token;
  return new Unit('macro', taker, () => Unit.ofMacro(taker).tokens.map(named), taker, '', taker);
}

/** In source order. Most searched units are asked for no other kind of node. */
const namesIn = memo(({ nodes }: Unit) =>
  nodes.filter((node) => node.kind === 'name').sort((a, b) => a.from - b.from),
);

function nameAt(view: View, unit: Unit, { start }: Token): Name | undefined {
  unit.typeNames = view.typeNames;
  const names = namesIn(unit);
  // A cached header must not keep the view alive.
  unit.typeNames = undefined;
  const name = names[firstIndexWhere(names, (each) => firstToken(each).start >= start)];
  return name && firstToken(name).start === start ? name : undefined;
}

/** Whether a file that sees `other` cannot, in any build, get `define` instead. */
function rulesOut(other: Define, define: Define, { file, macros }: View): boolean {
  if (other.file.path === define.file.path) return false;
  // The include path chooses between `port/a/io.h` and `port/b/io.h`.
  if (other.file !== file && areNamesakes(other.file.path, define.file)) return false;
  const seesAll = isPublic(define) && !file.isHeader && !macros.lacksHeaders;
  return seesAll || isDefault(define) || !isDefault(other);
}

function areNamesakes(path: string, file: CFile): boolean {
  return posix.basename(path) === posix.basename(file.path);
}

/** It stands under a test of its own name, such as `#ifndef NAME`. */
export function isDefault({ branch, name }: Define): boolean {
  return enclosingBranches(branch).some(({ arms }) =>
    arms.some(({ opener }) => opener.tokens.some(({ text }) => text === name)),
  );
}

/** The way to the definition is out of sight, but the name can mean nothing else. */
function mustSee(view: View, define: Define, home: View): boolean {
  if (!define.parameters || standardMacro(define.name).length > 0) return false;
  // `<acme/units.h>` may be `src/units.h`, by a link that the build makes.
  const namesIt = view.file.includes.some(({ name }) => areNamesakes(name, define.file));
  const hasUnseenHeaders = view.file.isHeader || view.macros.lacksHeaders || namesIt;
  return (
    hasUnseenHeaders && isSoleDefiner(home, define) && view.declarationsOf(define.name).length === 0
  );
}

/** Whether no other file defines a macro of that name, or declares a function. */
const isSoleDefiner = memoByKey((home: View, { name }: Define): boolean => {
  const declares = (other: CFile): boolean =>
    definesOf(other, name).length > 0 || topLevelDeclarations(other, name).length > 0;
  return filesDeclaring(home, name).filter(declares).allInReach?.length === 0;
});

/** No other definition takes its place where the use stands. */
export function sees({ view, unit, token }: Use, define: Define): boolean {
  const seen = variantsIn(view, unit, token.start)(define.name);
  return seen.length === 0 || seen.some((each) => isSame(each, define));
}

/** Other files see the head's version of the defining file, whichever one is under study. */
function isSame(seen: Define, define: Define): boolean {
  if (seen.file === define.file) return signatureOf(seen) === signatureOf(define);
  const rankOf = (each: Define): number => definesOf(each.file, each.name).indexOf(each);
  return (
    seen.file.path === define.file.path &&
    (rankOf(seen) === rankOf(define) || signatureOf(seen) === signatureOf(define))
  );
}
