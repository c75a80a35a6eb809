/** Whether, and in which build, a macro does not evaluate an argument. */
import { callsIn } from '../../../c/effects.js';
import { isUpperCase } from '../../../c/keywords.js';
import { directivesMentioning } from '../../../c/word-index.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, descendants, isInside } from '../../../c/tree.js';
import { alwaysRuns, countEvaluations } from '../../../flow/runs.js';
import type { MacroCall } from '../../../macros/calls.js';
import { Conditions } from '../../../macros/conditions.js';
import { eventsOf, isUnconditional } from '../../../macros/events.js';
import { argumentAt, type Expansion } from '../../../macros/expansion.js';
import type { View } from '../../../macros/view.js';
import { suggests } from '../../../semantics/names.js';
import { judge, type BrokenBuild } from '../shared/judge.js';

/** A quick test by the macro's profile. */
export function mayDrop(call: MacroCall, index: number): boolean {
  const profile = call.profile.arguments[index];
  if (profile?.fewest !== 0 || profile.roles.has('statement') || profile.pasted) return false;
  // Such a macro exists to measure or quote its argument.
  const isNeverRun = profile.most === 0 && (profile.roles.size > 0 || profile.stringified);
  return !isNeverRun;
}

/** The build that never evaluates it, with the fewest switches. */
export function droppingBuild(call: MacroCall, index: number): BrokenBuild<true> | undefined {
  const isDropped = ({ statements }: Expansion): true | undefined =>
    countEvaluations(statements, (node) => argumentAt(node) === index) === 0 || undefined;
  const builds = call
    .expansions()
    .filter((expansion) => !isRuledOut(call, expansion) && !alwaysFails(call, expansion, index));
  return judge(
    builds.toSorted((a, b) => a.choices.length - b.choices.length),
    isDropped,
  );
}

/** An assertion that calls something, whatever its condition, is not switched off: it bans the macro. */
function alwaysFails(
  { name }: MacroCall,
  { statements, tokens }: Expansion,
  index: number,
): boolean {
  const isUnused = tokens.every(({ argument }) => argument !== index);
  return (
    isUnused &&
    suggests(name, 'assertion') &&
    statements.flatMap(callsIn).some((each) => alwaysRuns(each))
  );
}

/** The code in view fixes one of its switches the other way, or it needs `NDEBUG` and `DEBUG` too. */
function isRuledOut({ view, span }: MacroCall, { choices }: Expansion): boolean {
  const conditions = new Conditions().assume(view.file, view.file.branchAt(span.start));
  for (const define of choices) conditions.assume(define.file, define.branch);
  const [on, off] = [conditions.switches(true), conditions.switches(false)];
  const isDebugging = (name: string): boolean =>
    suggests(name, 'debugging') && !suggests(name, 'negation');
  const isForcedOn = (name: string): boolean =>
    eventsOf(view.file, name).some((event) => event.define && isUnconditional(event));
  return (
    on.some((name) => isForcedOff(view, name)) ||
    off.some(isForcedOn) ||
    (on.includes('NDEBUG') && on.some(isDebugging))
  );
}

/** By `#undef NDEBUG`, or by an `#error` under `#ifdef NDEBUG`. */
function isForcedOff({ files }: View, name: string): boolean {
  return files.some((file) => {
    const last = eventsOf(file, name).at(-1);
    // A header that undoes a switch for one compiler leaves it to the others. `NDEBUG` is meant for all.
    const isForAll = name === 'NDEBUG' || last?.branch?.opener.subject === name;
    if (last) return !last.define && (isForAll || isUnconditional(last));
    return directivesMentioning(file, name).some(({ branch, end }) => {
      const [next] = file.directivesIn({ start: end, end: file.text.length });
      const isOn = new Conditions().assume(file, branch).switches(true).includes(name);
      return isOn && next?.name === 'error' && next.branch === branch;
    });
  });
}

/** The build in which it is an argument of a call that the macro makes only under an `if` of its own. */
export function lazyBuild(call: MacroCall, index: number): BrokenBuild<true> | undefined {
  const isBehindSwitch = (copy: Node): boolean => {
    const outers = ancestorsOf(copy);
    const isSwitch = (outer: Node): boolean =>
      outer.kind === 'if' && !outer.otherwise && isInside(copy, outer.then);
    return outers.some(isSwitch) && outers.some(({ kind }) => kind === 'call');
  };
  return judge(call.expansions(), (expansion) => {
    const copies = copiesIn(expansion, index);
    return (copies.length > 0 && copies.every(isBehindSwitch)) || undefined;
  });
}

function copiesIn({ nodes }: Expansion, index: number): Node[] {
  const isArgument = (node?: Node): boolean => !!node && argumentAt(node) === index;
  return nodes.filter((node) => isArgument(node) && !isArgument(node.parent));
}

/** It is what a failed check returns, so it is not wanted where there is no check. */
export function isOnlyReturned(call: MacroCall, index: number): boolean {
  const copies = call.expansions().flatMap((expansion) => copiesIn(expansion, index));
  const isReturned = (copy: Node): boolean => ancestorsOf(copy).some(({ kind }) => kind === 'jump');
  return copies.length > 0 && copies.every(isReturned);
}

/** The macro tests the argument. Only where it tests none does its name decide. */
export function isAssertedBy(call: MacroCall, index: number): boolean {
  const { name } = call;
  const tested = call.expansions().flatMap(testedArguments);
  if (suggests(name, 'assertion')) return tested.length === 0 || tested.includes(index);
  const isCheck = call.arguments.length <= 2 && isUpperCase(name) && !suggests(name, 'logging');
  return isCheck && tested.includes(index);
}

function testedArguments({ nodes }: Expansion): number[] {
  const conditions = nodes.flatMap((node) => {
    if (node.kind === 'if' || node.kind === 'conditional') return node.condition;
    return node.kind === 'binary' && node.operator === '||' ? node.left : [];
  });
  const own = conditions.filter((condition) => argumentAt(condition.parent ?? condition) < 0);
  return descendants(own)
    .map(argumentAt)
    .filter((index) => index >= 0);
}
