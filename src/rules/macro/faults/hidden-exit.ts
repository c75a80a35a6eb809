/** A macro's own `return` or `goto`, taken while its caller holds something. */
import { enclosingBranches } from '../../../c/directives.js';
import { escapingJumps } from '../../../c/flow.js';
import { valueOf } from '../../../c/integers.js';
import type { Call, Expression, Jump, Node } from '../../../c/syntax.js';
import {
  ancestorsOf,
  descendants,
  firstToken,
  spanOf,
  textOf,
  tokensOf,
  withoutParentheses,
} from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import { conditionsOver } from '../../../semantics/exits.js';
import { freshAt } from '../../../semantics/fresh.js';
import { calledName, looksLikeTestPath } from '../../../semantics/guesses.js';
import {
  finalRelease,
  heldAt,
  type Holding,
  isAlwaysHeld,
  isInExitingBranch,
  isOnFailurePath,
  isReleasedOnEarlierExit,
  releaseAfter,
  releaseAt,
  releaseBefore,
  tests,
} from '../../../semantics/held.js';
import { releasesSomething } from '../../../semantics/pairs.js';
import { labelOf, mayLeave, type Step } from '../../../semantics/ways-out.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { callReport, judge, type Verdict } from '../shared/verdict.js';

/** It checks what should never fail, or for lack of memory: few authors mind a leak then. */
export function isLastResort({ name }: MacroCall): boolean {
  return /assert|if_fail|if_reached|(?<!de)bug|alloc|oom\b|nomem/i.test(name);
}

export function wayOf({ keyword, value }: Jump): string {
  return quote(keyword === 'goto' && value ? `goto ${textOf(value)}` : keyword);
}

export function findHiddenExit(call: MacroCall): CallReport[] {
  const { unit, node } = call;
  if (unit.kind !== 'function' || !mayLeave(call) || isInTest(call)) return [];
  for (const holding of heldAt(call, node)) {
    const release = releaseAround(call, holding);
    const takenAt = spanOf(holding.taken).start;
    if (!release || call.view.file.areExclusive(takenAt, call.span.start)) continue;
    if (holding.isInferred && namesRelease(call, release)) continue;
    const verdict = judge(call.expansions(), (each) => leakingJump(call, each, holding));
    if (!verdict) continue;
    return [reportOn(call, verdict, holding, release)];
  }
  return [];
}

/** The release may be a macro, whose name an expansion no longer has. */
function namesRelease(call: MacroCall, release: Step): boolean {
  const name = firstToken(release).text;
  const isIt = ({ text }: { text: string }): boolean => text === name;
  return call
    .expansions()
    .some(({ tokens }) => tokens.some((token) => isIt(token) || token.define?.body.some(isIt)));
}

/** Only a local points to the memory, and the macro leaves, though the function never frees it. */
export function findLostAllocation(call: MacroCall): CallReport[] {
  const { unit, node, view } = call;
  if (unit.kind !== 'function' || !mayLeave(call) || isInTest(call)) return [];
  const isCheck = (other: Call): boolean => {
    const macro = call.sibling(other);
    return !!macro && mayLeave(macro) && /check|assert|try|fail|verify/i.test(macro.name);
  };
  for (const { name, taken } of freshAt(call, node, isCheck)) {
    const at = { file: view.file, span: spanOf(taken) };
    const holding: Holding = {
      kind: 'allocation',
      taken,
      result: name,
      status: name,
      releases: [],
      isEvident: true,
    };
    if (!isCompiledWith(call, taken) || isOnFailurePath(holding, node)) continue;
    const verdict = judge(call.expansions(), (each) => {
      const jump = leakingJump(call, each, holding);
      return jump && !isKnownAtLabel(call, jump, name) ? jump : undefined;
    });
    if (!verdict) continue;
    const report = callReport(call, verdict, {
      message: `${quote(call.name)} can ${wayOf(verdict.proof)} here and leak ${quote(name)}, which nothing else points to yet.`,
      level: 'warning',
      isRemote: isLastResort(call),
      identity: `held since ${at.span.start}`,
      exhibits: [{ label: 'It is allocated', at }],
      culprit: originOf(firstToken(verdict.proof)).define,
    });
    return [report];
  }
  return [];
}

/** What follows the jump's label names the variable, or may do so through a macro. */
function isKnownAtLabel({ unit, view }: MacroCall, jump: Jump, name: string): boolean {
  if (jump.keyword !== 'goto') return false;
  const label = labelOf(unit, jump);
  const isIt = ({ text }: { text: string }): boolean => text === name;
  const rest = label?.tokens.slice(label.to) ?? [];
  const hidesIt = ({ text, start }: { text: string; start: number }): boolean =>
    view.macros.variants(text, start).some(({ body }) => body.some(isIt));
  return !label || rest.some((token) => isIt(token) || hidesIt(token));
}

/** Where names do not show who owns it, the ways out on both sides of the call must release it. */
function releaseAround({ unit, node }: MacroCall, holding: Holding): Step | undefined {
  const next = releaseAfter(unit, holding, node);
  if (holding.isEvident) return next ?? finalRelease(holding, node) ?? releaseBefore(holding, node);
  return isReleasedOnEarlierExit(unit, holding, node) ? next : undefined;
}

/** A test ends at its first failure. Some stand in the file that they test. */
export function isInTest({ view, unit }: MacroCall): boolean {
  return looksLikeTestPath(view.file.path) || wordTextsOf(unit.name ?? '').includes('test');
}

function isCompiledWith({ view: { file }, span }: MacroCall, node: Node): boolean {
  const branch = file.branchAt(spanOf(node).start);
  return !branch || enclosingBranches(file.branchAt(span.start)).includes(branch);
}

function reportOn(
  call: MacroCall,
  verdict: Verdict<Jump>,
  holding: Holding,
  release: Step,
): CallReport {
  const { file } = call.view;
  const { proof: jump } = verdict;
  const harm =
    holding.kind === 'lock'
      ? `with ${quote(holding.taken)} still held`
      : `and leak ${quote(holding.result?.replaceAll(' ', '') ?? '')}`;
  const label = holding.kind === 'lock' ? 'The lock is taken' : 'It is acquired';
  const isCaredFor = holding.releases.some((each) => isInExitingBranch(each, call.node));
  const isRemote = holding.kind === 'allocation' && isLastResort(call);
  const isInEveryBuild = isCompiledWith(call, holding.taken) && isCompiledWith(call, release);
  const mayCarryIt = !!jump.value && jump.keyword === 'return' && mentions(jump.value, holding);
  const isKnown = holding.isEvident && !holding.isInferred && !mayCarryIt;
  const isSure = isInEveryBuild && isKnown && isAlwaysHeld(holding, call.node);
  const taken = spanOf(holding.taken);
  return callReport(call, verdict, {
    message: `${quote(call.name)} can ${wayOf(jump)} here ${harm}. Line ${file.lineOf(spanOf(release).start)} calls ${quote(release)}, but the macro does not.`,
    level: isSure && (holding.kind === 'lock' || (isCaredFor && !isRemote)) ? 'error' : 'warning',
    isRemote,
    restsOnNeighbours: true,
    identity: `held since ${taken.start}`,
    exhibits: [{ label, at: { file, span: taken } }],
    culprit: originOf(firstToken(jump)).define,
  });
}

function leakingJump(call: MacroCall, expansion: Expansion, holding: Holding): Jump | undefined {
  return escapingJumps(expansion.statements).find((jump) => {
    if (!originOf(firstToken(jump)).define || !leavesHolding(call, jump, holding)) return false;
    const conditions = conditionsOver(jump);
    if (conditions.some((each) => valueOf(each) !== undefined || tests(each, holding)))
      return false;
    return !callsBefore(jump, expansion).some((each) => mayRelease(each, holding));
  });
}

function leavesHolding({ unit }: MacroCall, jump: Jump, holding: Holding): boolean {
  const { keyword, value } = jump;
  if (keyword === 'goto' && value) {
    const label = labelOf(unit, jump);
    if (!label || label.from < holding.taken.from) return false;
    const goesOn = unit
      .nodesOf('jump')
      .some((each) => each.from > label.from && each.keyword === 'goto');
    return !goesOn && !releaseAt(unit, holding.releases, label.name);
  }
  // What it returns may carry the resource to the caller.
  return keyword === 'return' && (!value || !mentions(value, holding) || isStatusMember(value));
}

function isStatusMember(value: Expression): boolean {
  const inner = withoutParentheses(value);
  return inner.kind === 'member' && /err|status|^(rc|ret|result)$/i.test(inner.member.text);
}

function mentions(node: Node, { kind, result, taken }: Holding): boolean {
  const subject = taken.kind === 'call' ? taken.arguments[0] : undefined;
  const owner = subject && tokensOf(subject).find((token) => token.kind === 'identifier')?.text;
  const holder = kind === 'lock' ? owner : result?.match(/\w+/)?.[0];
  return tokensOf(node).some(({ text }) => text === holder);
}

/** Those in the arm that leads to the jump, or all of them if it has no arm of its own. */
function callsBefore(jump: Jump, { statements }: Expansion): Call[] {
  const arm = [jump, ...ancestorsOf(jump)].findLast(({ parent }) => parent?.kind === 'if');
  const calls = descendants(statements).filter((node) => node.kind === 'call');
  const isRelevant = (each: Call): boolean =>
    !arm || each.from >= arm.from || releasesSomething(calledName(each));
  return calls.filter((each) => each.from < jump.to && isRelevant(each));
}

function mayRelease(call: Call, holding: Holding): boolean {
  const name = calledName(call);
  if (holding.kind === 'lock') return releasesSomething(name);
  const isGiven = call.arguments.some((each) => mentions(each, holding));
  return isGiven && !/print|log/i.test(name);
}
