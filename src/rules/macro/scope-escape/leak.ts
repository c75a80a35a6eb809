/** A macro's own `return`, `goto`, `break` or `continue`, taken while its caller holds something. */
import { loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import { escapingJumps } from '../../../c/flow.js';
import { memoByKey } from '../../../c/memo.js';
import { spanning, type Span } from '../../../c/span.js';
import type { Jump, Node } from '../../../c/syntax.js';
import { spell, tokenAt } from '../../../c/token.js';
import { calleeName, firstToken, isLoop, keyOf, textOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { Step } from '../../../flow/graph.js';
import { macroCallsOf, type MacroCall } from '../../../macros/calls.js';
import type { Expansion, Variants } from '../../../macros/expansion.js';
import { profileOf } from '../../../macros/profile.js';
import type { View } from '../../../macros/view.js';
import { isDiscarded } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import {
  ExpandedFunction,
  expandedFunctionOf,
  extentOf,
  macroOf,
} from '../../../semantics/expanded.js';
import { leakFinderOf, type Leak } from '../../../semantics/leaks.js';
import { mayClose, suggests } from '../../../semantics/names.js';
import { isCleanup } from '../../../semantics/resources.js';
import { isTestCode } from '../../../semantics/test-code.js';
import type { Check, Confidence, Report } from '../../rule.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { callReport, judge, type CallReport } from '../shared/judge.js';

const atCalls = callCheck(
  {
    name: 'leak',
    summary: "A macro's own jump, taken while its caller holds a lock, memory or a handle",
    confidence: 'likely',
  },
  findLeak,
);

export const leak: Check = {
  ...atCalls,
  *run(context, options) {
    yield* atCalls.run(context, options);
    if (context.view.isChange) yield* atUntouchedCalls(context.view);
  },
};

/** A change can take a lock above a call that it leaves alone. */
function* atUntouchedCalls(view: View): Generator<Report> {
  for (const unit of view.units.filter(({ kind }) => kind === 'function')) {
    const told = new Set<string | undefined>();
    for (const call of macroCallsOf(view, unit)) {
      const [report] = findLeak(call);
      const acquired = report?.evidence?.[0]?.at?.span;
      if (!report || !acquired || told.has(report.identity)) continue;
      told.add(report.identity);
      const span = spanning(acquired, call.span);
      if (
        acquired.start < call.span.start &&
        !view.touches(call.surroundings) &&
        view.touches(span)
      ) {
        yield { ...report, span, identity: keyOf(call.node) };
      }
    }
  }
}

interface Exit {
  jump: Jump;
  leak: Leak;
}

function findLeak(call: MacroCall): CallReport[] {
  // A test ends at its first failure.
  if (call.unit.kind !== 'function' || !call.profile.jumpsOut || isTestCode(call)) return [];
  if (call.node.to <= firstActionIn(call.unit, call.name) || !mayHoldAt(call)) return [];
  const exits = new Map<string, Exit | undefined>();
  const judgement = judge(call.expansions(), (expansion) => {
    const outline = exitOutlineOf(expansion);
    if (!exits.has(outline)) exits.set(outline, leakingExit(call, expansion));
    return exits.get(outline);
  });
  if (!judgement) return [];
  const { file } = call.view;
  const { jump, leak } = judgement.proof;
  const { resource, acquisition, release } = leak;
  const span = extentOf((acquisition?.source ?? release?.node) as Node);
  const label = resource.kind === 'lock' ? 'The lock is taken' : 'It is acquired';
  const report = callReport(call, judgement, {
    message: `${quote(call.name)} can ${wayOf(jump)} here ${harmOf(call, leak)}`,
    confidence: confidenceOf(call, leak),
    restsOnNeighbours: true,
    identity: `held since ${span.start}`,
    evidence: [{ label: acquisition ? label : 'The cleanup', at: { file, span } }],
    culprit: macroOf(jump),
  });
  return [report];
}

/** Its jumps, and the calls that may release. Variants that agree on those share one flow graph. */
function exitOutlineOf({ nodes }: Expansion): string {
  const jumps = nodes.filter((node) => node.kind === 'jump').map(wayOf);
  const callees = nodes.filter((node) => node.kind === 'call').map(calledName);
  return [...jumps, ...callees.filter((name) => mayClose(name) || isCleanup(name))].join();
}

/** Most such macros check a function's arguments, before it can hold anything. That spares its graph. */
const firstActionIn = memoByKey((unit: Unit, macro: string): number => {
  if (suggests(macro, 'lock', 'makes')) return 0;
  const mayAcquire = (node: Node): boolean => {
    if (node.kind === 'call') return calleeName(node) !== macro;
    return node.kind === 'name' ? isDiscarded(node) : isLoop(node);
  };
  return unit.nodes.find(mayAcquire)?.from ?? Infinity;
});

/** The function is asked under one build first, which spares most calls their other variants. */
function mayHoldAt(call: MacroCall): boolean {
  const { view, unit } = call;
  const expanded = functionAround(call);
  if (expanded.isTooDeep && !view.skips.some((skip) => skip.span === unit)) {
    const reason = `${quote(unit.name)} was not checked for leaks: it is nested too deeply`;
    view.skips.push({ span: unit, reason });
  }
  const finder = leakFinderOf(expanded);
  return !!finder && expanded.stepsIn(withSemicolon(call)).some((step) => finder.holdsAt(step));
}

function functionAround(call: MacroCall, choices?: readonly Define[]): ExpandedFunction {
  const { span, pinned } = call;
  return expandedFunctionOf(call, { at: span.start, pinned, choices, keeps: saysItself });
}

function leakingExit(call: MacroCall, { statements, choices }: Expansion): Exit | undefined {
  if (!escapingJumps(statements).some(macroOf)) return undefined;
  const expanded = functionAround(call, choices);
  const finder = leakFinderOf(expanded);
  const steps = finder ? expanded.stepsIn(withSemicolon(call)) : [];
  const [first, last] = [steps[0] as Step, steps.at(-1) as Step];
  const isOutside = ({ index }: Step): boolean => index < first.index || index > last.index;
  // `state = 3; return; case 3:` suspends a coroutine, which comes back for what it holds.
  const isResumed = ({ node, previous }: Step): boolean =>
    node.kind === 'label'
      ? !previous.some((step) => step.node.kind === 'jump' && !isOutside(step))
      : node.kind === 'case' && previous.some(isOutside);
  if (steps.slice(1).some(isResumed)) return undefined;
  const leaves = ({ node, next: [target] }: Step): boolean => {
    if (node.kind !== 'jump' || !macroOf(node) || !target) return false;
    // A `goto` whose label is not there tells nothing.
    if (node.keyword !== 'return' && target === expanded.graph?.exit) return false;
    return isOutside(target);
  };
  for (const step of steps.filter(({ kind }) => kind === 'run').filter(leaves)) {
    const [leak] = finder?.leaksAt(step, first) ?? [];
    if (leak) return { jump: step.node as Jump, leak };
  }
  return undefined;
}

/** The `;` ends the macro's last statement. */
function withSemicolon({ node, span }: MacroCall): Span {
  const next = tokenAt(node.tokens, node.to);
  return next.text === ';' ? spanning(span, next) : span;
}

/** `spin_lock(m)` and `kmalloc(n)` are macros whose bodies tell less than their names. */
function saysItself(define: Define, variants: Variants): boolean {
  const { name, parameters, body } = define;
  if (!suggests(name, 'lock', 'makes', 'frees') || suggests(name, 'compound')) return false;
  if (loneBrackets(body).length > 0 || /^[;}]$/.test(body.at(-1)?.text ?? '')) return false;
  const profile = profileOf(define, parameters?.length, variants);
  if (profile.jumps.size > 0 || profile.isLoopHead || profile.declares) return false;
  if (suggests(name, 'lock')) return true;
  const assigns = profile.arguments.some(({ assigned }) => assigned);
  return !!parameters?.length && !assigns;
}

function confidenceOf(call: MacroCall, leak: Leak): Confidence {
  const { resource, acquisition, isCertain, isReleasedEarlier } = leak;
  const isLock = resource.kind === 'lock';
  // The program is about to end, or to fail altogether.
  const isLastResort = suggests(call.name, 'lastResort') || call.unit.name === 'main';
  if (isLastResort) return isLock ? 'likely' : 'unlikely';
  const isProven = acquisition?.basis === 'library' && isCertain && (isLock || isReleasedEarlier);
  return isProven ? 'proven' : 'likely';
}

function wayOf({ keyword, value }: Jump): string {
  return quote(keyword === 'goto' && value ? `goto ${textOf(value)}` : keyword);
}

function harmOf({ view: { file } }: MacroCall, { resource, acquisition, release }: Leak): string {
  const written = (node: Node): string => quote(spell(file.tokensIn(extentOf(node))));
  const { kind, place } = resource;
  if (!release) return `and leak ${quote(place)}, which nothing else points to yet.`;
  const line = file.lineOf(firstToken(release.node).start);
  if (!acquisition || acquisition.basis === 'none') {
    return `without ${written(release.node)}, which an earlier exit and line ${line} both run.`;
  }
  const harm =
    kind === 'lock' ? `with ${written(acquisition.source)} still held` : `and leak ${quote(place)}`;
  return `${harm}. Line ${line} calls ${written(release.node)}, but the macro does not.`;
}
