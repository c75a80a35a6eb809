/** From a definition to the places that use it. */
import type { Define } from '../c/define.js';
import type { Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { directivesMentioning, occurrencesIn } from '../c/word-index.js';
import { firstIndexWhere } from '../c/span.js';
import type { Name, Node } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import { calleeName, firstToken } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { MacroCall, nodeOfUse, pin, variantsIn } from './calls.js';
import { definesOf } from './events.js';
import { standardMacro } from './standard.js';
import { signatureOf } from './table.js';
import { isSoleDefiner, type User, usersOf } from './users.js';
import type { View } from './view.js';

/** A mention of a macro's name in code. */
export interface Use {
  view: View;
  unit: Unit;
  token: Token;
  /** Absent where it is not called, or stands in a type or a declarator. */
  call: MacroCall | undefined;
  /** Its file is known to see this definition. */
  certain: boolean;
  /** The macros through which it reaches the definition, outermost first. Empty if it is direct. */
  through: readonly Define[];
}

export interface UseSearch {
  uses: Use[];
  /** The C files that have the name, be it only in a directive. */
  views: View[];
  /** Files in other languages that have it. */
  foreign: CFile[];
  /** How many more files have it, and were past the budget. */
  unsearched: number;
}

/** The files that are read for the uses of one macro. */
export const MOST_USING_FILES = 300;
const MOST_WRAPPERS = 200;
const MOST_WRAPPER_DEPTH = 4;

/** Every use in the repository that may mean this definition, which must be in the view's file. */
export function searchUses(view: View, define: Define, mostFiles = MOST_USING_FILES): UseSearch {
  const found: UseSearch = { uses: [], views: [], foreign: [], unsearched: 0 };
  for (const { files, foreign, unsearched } of usersOf(view, define, mostFiles)) {
    for (const user of files) {
      for (const use of usesIn(user, define, view)) found.uses.push(use);
      found.views.push(user.view);
    }
    found.foreign.push(...foreign);
    found.unsearched = unsearched;
  }
  return found;
}

/**
 * The uses of the macros that use this one, and of those that use them, with `define` in force.
 * `follows` may spare the search a macro through which nothing of interest can pass.
 */
export function searchIndirectUses(
  define: Define,
  direct: readonly Use[],
  follows: (use: Use) => boolean = () => true,
  mostFiles = MOST_USING_FILES,
): UseSearch {
  const found: UseSearch = { uses: [], views: [], foreign: [], unsearched: 0 };
  const followed = new Set<Define>([define]);
  const pending = [...direct];
  let filesLeft = mostFiles;
  for (const inner of pending) {
    const wrapper = inner.unit.define;
    if (!wrapper || followed.has(wrapper) || !follows(inner)) continue;
    followed.add(wrapper);
    if (inner.through.length === MOST_WRAPPER_DEPTH || followed.size > MOST_WRAPPERS) {
      found.unsearched++;
      continue;
    }
    const { uses, views, foreign, unsearched } = searchUses(inner.view, wrapper, filesLeft);
    filesLeft -= views.length - 1 + foreign.length;
    for (const use of uses) {
      const call = use.call?.with(define);
      const certain = use.certain && inner.certain && sees(use, define);
      const outer = { ...use, call, certain, through: [wrapper, ...inner.through] };
      found.uses.push(outer);
      pending.push(outer);
    }
    found.views.push(...views);
    found.foreign.push(...foreign);
    found.unsearched += unsearched;
  }
  return found;
}

function usesIn({ view, isIncluded }: User, define: Define, home: View): Use[] {
  const uses: Use[] = [];
  const pinned = pin(define);
  let isAssumed: boolean | undefined;
  for (const start of occurrencesIn(view.file, define.name)) {
    const unit = view.file.unitAt(start);
    if (!unit || unit.define === define || start < (unit.define?.headEnd ?? 0)) continue;
    const token = tokenStartingAt(parsedIn(view, unit), start);
    if (token?.text !== define.name || unit.define?.parameters?.includes(define.name)) continue;
    const seen = variantsIn(view, unit, start)(define.name);
    const isShadowed = seen.some(({ file }) => file.path === view.file.path);
    let certain = isIncluded && !isShadowed;
    certain ||= seen.some((each) => isSameDefinition(each, define));
    if (!certain && (view === home || seen.some(({ file }) => file.path !== define.file.path))) {
      continue;
    }
    certain ||= seen.length === 0 && (isAssumed ??= mustSee(view, define, home));
    const name = nameAt(unit, start);
    const node = name && nodeOfUse(name, define);
    const call = node && new MacroCall(view, unit, node, define, pinned);
    uses.push({ view, unit, token, certain, call, through: [] });
  }
  return uses;
}

/** The way to the definition is out of sight, but the name can mean nothing else. */
function mustSee(view: View, define: Define, home: View): boolean {
  const hasUnseenHeaders = view.file.isHeader || view.macros.lacksHeaders;
  if (!define.parameters || !hasUnseenHeaders || standardMacro(define.name).length > 0)
    return false;
  return view.declarationsOf(define.name).length === 0 && isSoleDefiner(home, define);
}

/** No other definition takes its place where the wrapper is called. */
function sees({ view, unit, token }: Use, define: Define): boolean {
  const seen = variantsIn(view, unit, token.start)(define.name);
  return seen.length === 0 || seen.some((each) => isSameDefinition(each, define));
}

/** Other files see the head's version of the defining file, whichever one is under study. */
function isSameDefinition(seen: Define, define: Define): boolean {
  if (seen.file === define.file) return signatureOf(seen) === signatureOf(define);
  const rankOf = (each: Define): number => definesOf(each.file, each.name).indexOf(each);
  return (
    seen.file.path === define.file.path &&
    (rankOf(seen) === rankOf(define) || signatureOf(seen) === signatureOf(define))
  );
}

/** The unit's tokens, once it is parsed with the view's typedefs. */
function parsedIn(view: View, unit: Unit): readonly Token[] {
  unit.typeNames = view.typeNames;
  const tokens = unit.nodes[0]?.tokens ?? [];
  // A cached header must not keep the view alive.
  unit.typeNames = undefined;
  return tokens;
}

function tokenStartingAt(tokens: readonly Token[], start: number): Token | undefined {
  const token = tokens[firstIndexWhere(tokens, (each) => each.start >= start)];
  return token?.start === start ? token : undefined;
}

/** In source order. Most searched units are asked for no other kind of node. */
const namesIn = memo(({ nodes }: Unit) =>
  nodes.filter((node) => node.kind === 'name').sort((a, b) => a.from - b.from),
);

function nameAt(unit: Unit, start: number): Name | undefined {
  const names = namesIn(unit);
  const name = names[firstIndexWhere(names, (each) => firstToken(each).start >= start)];
  return name && firstToken(name).start === start ? name : undefined;
}

export function hasOwnSemicolon({ call }: Use): boolean {
  return !!call && tokenAt(call.node.tokens, call.node.to).text === ';';
}

/** The macro call that the node is a whole argument of, if it is one. */
export function enclosingCall(
  view: View,
  unit: Unit,
  node: Node,
): { call: MacroCall; index: number } | undefined {
  const { parent } = node;
  if (parent?.kind !== 'call' || parent.callee === node) return undefined;
  const [define] = variantsIn(view, unit, firstToken(parent).start)(calleeName(parent) ?? '');
  const index = parent.arguments.findIndex((argument) => argument === node);
  return define && { call: new MacroCall(view, unit, parent, define), index };
}

/** The `#if` and `#elif` lines that expand the macro. `defined NAME` does not. */
export function conditionsUsing(file: CFile, { name }: Define): Directive[] {
  const expands = ({ tokens }: Directive): boolean =>
    tokens.some(({ text }, index) => {
      const operator = tokens[index - (tokens[index - 1]?.text === '(' ? 2 : 1)];
      return text === name && operator?.text !== 'defined';
    });
  const mentioning = [...new Set(directivesMentioning(file, name))];
  return mentioning.filter((each) => /^(el)?if$/.test(each.name) && expands(each));
}
