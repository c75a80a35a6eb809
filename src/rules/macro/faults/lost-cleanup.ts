/** A way out that cleaned up before the change, and now leaves through a macro that does not. */
import { localAt } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, keyOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import { macroCallsIn, type MacroCall } from '../../../macros/calls.js';
import { macrosIn } from '../../../macros/macro.js';
import type { View } from '../../../macros/view.js';
import { mayLeave, waysIn, type WayOut } from '../../../semantics/ways-out.js';
import type { Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { functionNamed } from '../shared/base.js';
import { isInTest, wayOf } from './hidden-exit.js';
import { isCleanup, reportOn, runs, skipOf, subjectOf } from './skipped-cleanup.js';

/** The same check cleaned up before the change, as an `if`, as another macro or as this one. */
export function* lostCleanups(context: RuleContext): Generator<Report> {
  const { view, base } = context;
  if (!base) return;
  const before = view.ofVersion(base);
  const touched = macroCallsIn(view).filter(({ span }) => view.touches(span));
  const told = new Set<string>();
  for (const call of touched) {
    const report = lostCleanup(call, before);
    if (!report || told.has(report.message)) continue;
    told.add(report.message);
    yield report;
  }
  for (const macro of macrosIn(view)) {
    if (!macro.body.nodesOf('jump').length) continue;
    const own = macro.calls.filter((call) => call.view.file === view.file);
    const report = own.map((call) => lostCleanup(call, before)).find(Boolean);
    if (!report || told.has(report.message)) continue;
    const exhibits = [{ label: 'The use', at: { file: view.file, span: report.span } }];
    yield { ...report, span: macro.define, identity: `${macro.name} loses a cleanup`, exhibits };
  }
}

function lostCleanup(call: MacroCall, before: View): Report | undefined {
  const { unit, name } = call;
  if (unit.kind !== 'function' || !mayLeave(call) || isInTest(call)) return undefined;
  const old = functionNamed(before, unit.name);
  const same = old ? waysIn(before, old).filter((way) => isSameCheck(way, call)) : [];
  const [first] = same;
  if (!old || !first) return undefined;
  const own = waysIn(call.view, unit).filter(({ node }) => node === call.node);
  for (const step of same.flatMap(({ steps }) => steps).filter(isCleanup)) {
    // A macro may have several ways out.
    const ran = ({ node }: WayOut): boolean =>
      same.some((way) => way.node === node && runs(way, step));
    if (!same.every(ran) || own.some((way) => runs(way, step))) continue;
    const declarationIn = (each: Unit, node: Node): string | undefined => {
      const variable = localAt(each, node, subjectOf(step) ?? '');
      return variable && keyOf(variable.declaration);
    };
    // It may have gone, or have a `cleanup` attribute now.
    if (declarationIn(old, first.node) !== declarationIn(unit, call.node)) continue;
    const verdict = skipOf(call, step);
    if (!verdict) continue;
    const message = `In ${quote(unit.name)}, ${quote(name)} can ${wayOf(verdict.proof)} without ${quote(step)}, which this way out ran before the change.`;
    return reportOn(call, verdict, message, undefined);
  }
  return undefined;
}

/** It is the same call, or it tests every name that the call's first argument has. */
function isSameCheck({ node }: WayOut, call: MacroCall): boolean {
  if (keyOf(node) === keyOf(call.node)) return true;
  const namesIn = (each: Node): string[] =>
    tokensOf(each).flatMap(({ kind, text }) => (kind === 'identifier' ? text : []));
  const guard = ancestorsOf(node).find((outer) => outer.kind === 'if');
  const tested = node.kind === 'jump' ? guard?.condition : node;
  const asked = call.arguments.slice(0, 1).flatMap(namesIn);
  return !!tested && asked.length > 0 && asked.every((each) => namesIn(tested).includes(each));
}
