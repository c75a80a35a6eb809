/** A changed macro whose temporary now hides another variable at a use, which `-Wshadow` reports. */
import { declaredIn, isVisibleAt, localAt, type Variable } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import type { Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { brokenUses, placeOfUse } from '../shared/broken-uses.js';
import { localNamesOf } from '../shared/names.js';

export function newShadow(macro: Macro, context: RuleContext): Report | undefined {
  const names = localNamesOf(macro);
  const old = names.length > 0 ? beforeChange(context, macro) : undefined;
  if (!old) return undefined;
  const oldNames = localNamesOf(old);
  const added = names.filter((name) => !oldNames.includes(name));
  if (added.length === 0) return undefined;
  const [first] = brokenUses(macro, ({ call }) => {
    const name = added.find((each) => hidesAt(call, macro, each));
    return name === undefined ? undefined : { span: call.span, message: name };
  });
  if (!first) return undefined;
  const { use, report } = first;
  const name = quote(report.message);
  return {
    span: macro.define,
    level: 'warning',
    message: `At ${quote(use.call.node)} ${placeOfUse(macro, first)}, the ${name} that ${quote(macro.name)} now declares meets another ${name}. One hides the other, which \`-Wshadow\` reports.`,
    exhibits: [{ label: 'The use', at: { file: use.view.file, span: report.span } }],
    identity: `${macro.name} shadows`,
    isRemote: true,
  };
}

/** The other variable is the caller's, or that of a macro around the call or inside it. */
function hidesAt(call: MacroCall, { define }: Macro, name: string): boolean {
  const isOwn = ({ declarator }: Variable): boolean =>
    originOf(declarator.name ?? firstToken(declarator)).define === define;
  const isCallers = localAt(call.unit, call.node, name) !== undefined;
  return call.expansions(outermostCall(call)).some((expansion: Expansion) => {
    const locals = declaredIn(expansion.nodes, 'local').filter(
      (each) => each.name === name && each.role === 'local' && each.scope,
    );
    const hides = (inner: Variable, outer: Variable): boolean =>
      inner.scope !== outer.scope && isVisibleAt(outer, inner.declarator);
    const isPaired = (own: Variable): boolean =>
      locals.some((other) => hides(own, other) || hides(other, own));
    return locals.filter(isOwn).some((own) => isCallers || isPaired(own));
  });
}

function outermostCall(call: MacroCall): Node {
  const isMacro = (outer: Node): boolean => outer.kind === 'call' && !!call.sibling(outer);
  return ancestorsOf(call.node).findLast(isMacro) ?? call.node;
}
