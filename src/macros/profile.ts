/**
 * What a macro does with any call, nested macros and all variants included. It is worked out once
 * from a call with placeholders, and lets the rules pass over most calls without expanding them.
 */
import type { Define } from '../c/define.js';
import { awaitsBody, escapingJumps, openIf } from '../c/flow.js';
import { lex } from '../c/lexer.js';
import { memo } from '../c/memo.js';
import { Precedence } from '../c/operators.js';
import { declaredIn, isVisibleAt, type Variable } from '../c/scope.js';
import type { Jump, Node, Statement } from '../c/syntax.js';
import { calleeName, endsWithSemicolon, precedenceOf, withoutParentheses } from '../c/tree.js';
import { countEvaluations } from '../flow/runs.js';
import { originOf, type ExpandedToken } from './expanded-token.js';
import { argumentAt, expansionsOf, type Expansion, type Variants } from './expansion.js';
import { isInLoop } from './loops.js';
import { bindingOn, isAssigned, roleOf, type Role } from './roles.js';
import { soleExpression } from './shape.js';
import { measureOf, type Measure } from './sizes.js';

export interface ArgumentProfile {
  /** Evaluations on one path, in the variant with the most and the one with the fewest. */
  most: number;
  fewest: number;
  /** An argument that binds less tightly than this regroups. */
  binding: number;
  roles: Set<Role>;
  assigned: boolean;
  /** It lands in a real loop, so its callers know that it is evaluated again and again. */
  looped: boolean;
  pasted: boolean;
  stringified: boolean;
  measured: Measure['kind'] | undefined;
  /** The macro's own locals that are in scope where the argument lands. */
  locals: Set<string>;
}

export interface Profile {
  arguments: ArgumentProfile[];
  /** How tightly the expansion holds together. */
  precedence: number;
  /** It is more than one statement, ends in `;` or `}`, or leaves an `if` open. */
  isLooseStatement: boolean;
  isLoopHead: boolean;
  /** Every variant is one expression. */
  isValue: boolean;
  /** Its own `return`, `goto`, `break` and `continue`, whether or not they leave it. */
  jumps: Set<Jump['keyword']>;
  /** One of those leaves it. */
  jumpsOut: boolean;
  /** It hands a condition to `__builtin_expect`, and is that call. */
  isBranchHint: boolean;
  /** It declares or defines something at its top level. */
  declares: boolean;
  /** The macro's own names among those. */
  leaks: Set<string>;
}

interface Known {
  count: number | undefined;
  /** The answers that the profile was built on, as serial numbers. */
  lookups: { name: string; serials: readonly number[] }[];
  profile: Profile;
}

const MOST_KEPT = 8;
const knownProfiles = memo<Define, Known[]>(() => []);

const NONE: readonly number[] = [];
let nextSerial = 0;

/** A header's profile outlives the files that use it, and a `Define` would keep its file alive. */
const serialOf = memo<Define, number>(() => nextSerial++);

const IN_CPP = Object.assign(() => false, { isCpp: true });

const PLACEHOLDER = /^__argument\d+__$/;
const placeholder = (index: number): string => `__argument${index}__`;

/** `count` is the number of arguments; absent for a name with no list after it. */
export function profileOf(define: Define, count: number | undefined, variants: Variants): Profile {
  const known = knownProfiles(define);
  const match = known.find((each) => each.count === count && stillHolds(each, variants));
  if (match) return match.profile;

  const lookups: Known['lookups'] = [];
  const asked = new Set<string>();
  const recording: Variants = (name) => {
    const defines = variants(name);
    if (!asked.has(name) && !PLACEHOLDER.test(name)) {
      asked.add(name);
      lookups.push({ name, serials: defines.length > 0 ? defines.map(serialOf) : NONE });
    }
    return defines;
  };
  const profile = summarise(genericExpansions(define.name, count, recording), count ?? 0);
  if (known.unshift({ count, lookups, profile }) > MOST_KEPT) known.pop();
  return profile;
}

export function genericExpansions(
  name: string,
  count: number | undefined,
  variants: Variants,
): Expansion[] {
  const list = Array.from({ length: count ?? 0 }, (_, index) => placeholder(index)).join(', ');
  const isCpp = variants(name).some(({ language }) => language === 'c++');
  const call = lex(count === undefined ? name : `${name}(${list})`);
  return expansionsOf(call, variants, 0, isCpp ? IN_CPP : undefined);
}

/** A header's macro means the same in another file unless a name in it is defined otherwise. */
function stillHolds({ lookups }: Known, variants: Variants): boolean {
  for (const { name, serials } of lookups) {
    const now = variants(name);
    if (now.length !== serials.length) return false;
    for (let index = 0; index < now.length; index++) {
      if (serialOf(now[index] as Define) !== serials[index]) return false;
    }
  }
  return true;
}

export function summarise(expansions: readonly Expansion[], count: number): Profile {
  const profile: Profile = {
    arguments: Array.from({ length: count }, () => ({
      most: 0,
      fewest: expansions.length > 0 ? Infinity : 0,
      binding: 0,
      roles: new Set(),
      assigned: false,
      looped: false,
      pasted: false,
      stringified: false,
      measured: undefined,
      locals: new Set(),
    })),
    precedence: Precedence.primary,
    isLooseStatement: false,
    isLoopHead: false,
    isValue: true,
    jumps: new Set(),
    jumpsOut: false,
    isBranchHint: false,
    declares: false,
    leaks: new Set(),
  };
  for (const expansion of expansions) {
    const locals = ownLocals(expansion);
    addShape(profile, expansion.statements, locals);
    profile.arguments.forEach((each, index) => addArgument(each, index, expansion, locals));
    for (const node of expansion.nodes) {
      if (node.kind === 'jump') profile.jumps.add(node.keyword);
      const measure = measureOf(node);
      const measured =
        measure?.array.kind === 'name' && profile.arguments[argumentAt(measure.array)];
      if (measured) measured.measured = measure.kind;
    }
    profile.jumpsOut ||= profile.jumps.size > 0 && escapingJumps(expansion.statements).length > 0;
  }
  return profile;
}

/** The variables whose names the macro chose, rather than its caller. */
export function ownLocals(expansion: Expansion): Variable[] {
  return declaredIn(expansion.nodes, 'local').filter(
    ({ role, declarator: { name, parameters } }) => {
      const origin = name && originOf(name);
      // `int TEMP(x) = …` reads as a function where `TEMP` is not in view.
      const isVariable = role === 'local' && !parameters;
      return isVariable && origin?.inCall && origin.argument < 0 && !origin.madeBy;
    },
  );
}

function addShape(profile: Profile, statements: readonly Statement[], locals: Variable[]): void {
  const last = statements.at(-1);
  const value = last && endsWithSemicolon(last) ? undefined : soleExpression(statements);
  profile.isValue &&= value !== undefined;
  if (!last) return;
  if (statements.length === 1 && last.kind === 'expression') {
    profile.precedence = Math.min(profile.precedence, precedenceOf(last.expression));
  }
  const inner = value && withoutParentheses(value);
  profile.isBranchHint ||= inner?.kind === 'call' && calleeName(inner) === '__builtin_expect';
  const isHead = awaitsBody(last);
  const isClosed = endsWithSemicolon(last) || (last.kind !== 'expression' && last.kind !== 'do');
  profile.isLoopHead ||= isHead;
  profile.isLooseStatement ||= statements.length > 1 || (!isHead && (isClosed || !!openIf(last)));
  profile.declares ||= statements.some(({ kind }) => kind === 'declaration' || kind === 'function');
  if (statements.some(({ kind }) => kind === 'stray')) return;
  for (const { name, scope } of locals) if (!scope) profile.leaks.add(name);
}

function addArgument(
  profile: ArgumentProfile,
  index: number,
  expansion: Expansion,
  locals: Variable[],
): void {
  const name = placeholder(index);
  const { tokens } = expansion;
  const copies = new Set<Node>();
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as ExpandedToken;
    if (token.madeBy && token.text.includes(name)) {
      profile[token.madeBy === '#' ? 'stringified' : 'pasted'] = true;
    }
    if (token.text !== name) continue;
    const node = expansion.nodeAround({ from: at, to: at + 1 });
    profile.roles.add(roleOf(node));
    if (node?.kind === 'name') copies.add(node);
  }
  for (const copy of copies) {
    profile.binding = Math.max(profile.binding, bindingOn(copy));
    profile.assigned ||= isAssigned(copy);
    profile.looped ||= isInLoop(copy);
    for (const local of locals) if (isVisibleAt(local, copy)) profile.locals.add(local.name);
  }
  const evaluations = copies.size && countEvaluations(expansion.statements, (n) => copies.has(n));
  profile.most = Math.max(profile.most, evaluations);
  profile.fewest = Math.min(profile.fewest, evaluations);
}
