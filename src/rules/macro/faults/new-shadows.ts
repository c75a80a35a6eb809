/** A changed macro whose temporary now hides another variable, or has lost what kept it from that. */
import { declaredIn, isVisibleAt, localAt, type Variable } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { definesOf } from '../../../macros/events.js';
import { originOf, type ExpandedToken } from '../../../macros/expanded-token.js';
import type { Expansion } from '../../../macros/expansion.js';
import type { Macro } from '../../../macros/macro.js';
import { isFunction } from '../../../semantics/bindings.js';
import type { Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { beforeChange } from '../shared/base.js';
import { brokenUses, placeOfUse } from '../shared/broken-uses.js';
import { localNamesOf } from '../shared/names.js';

export function newShadow(macro: Macro, context: RuleContext): Report | undefined {
  if (!context.base || macro.body.nodesOf('declarator').length === 0) return undefined;
  const old = beforeChange(context, macro);
  const isNew = definesOf(context.base, macro.name).length === 0;
  if (!old && !isNew) return undefined;
  const oldNames = old ? localNamesOf(old) : [];
  const added = localNamesOf(macro).filter((name) => !oldNames.includes(name));
  const fault =
    shadowAtUse(macro, added) ??
    (old &&
      (lostGuard(macro, old, added) ?? lostUniqueness(macro, old, added) ?? newLeak(macro, old)));
  const common = { span: macro.define, identity: `${macro.name} shadows`, isRemote: true };
  return fault && { ...common, level: 'warning', ...fault };
}

type Fault = Pick<Report, 'message' | 'exhibits'>;

function shadowAtUse(macro: Macro, added: readonly string[]): Fault | undefined {
  if (added.length === 0) return undefined;
  const [first] = brokenUses(macro, ({ call }) => {
    const name = added.find((each) => hidesAt(call, macro, each));
    return name === undefined ? undefined : { span: call.span, message: name };
  });
  if (!first) return undefined;
  const { use, report } = first;
  const name = quote(report.message);
  return {
    message: `At ${quote(use.call.node)} ${placeOfUse(macro, first)}, the ${name} that ${quote(macro.name)} now declares meets another ${name}. One hides the other, which \`-Wshadow\` reports.`,
    exhibits: [{ label: 'The use', at: { file: use.view.file, span: report.span } }],
  };
}

/** The other variable is the caller's, a global, or that of a macro around the call or inside it. */
function hidesAt(call: MacroCall, { define }: Macro, name: string): boolean {
  const isOwn = ({ declarator }: Variable): boolean =>
    originOf(declarator.name ?? firstToken(declarator)).define === define;
  const callers = localAt(call.unit, call.node, name) ?? call.view.globalNamed(name);
  const isCallers = callers !== undefined && !isFunction(callers);
  return call.expansions(outermostCall(call)).some((expansion: Expansion) => {
    const locals = declaredIn(expansion.nodes, 'local').filter(
      (each) => each.name === name && each.role === 'local' && each.scope,
    );
    const hides = (inner: Variable, outer: Variable): boolean =>
      inner.scope !== outer.scope && isVisibleAt(outer, inner.declarator);
    const isPaired = (own: Variable): boolean =>
      locals.some((other) => hides(own, other) || hides(other, own));
    return locals.filter(isOwn).some((own) => isCallers || isPaired(own) || isInOwnLoop(call, own));
  });
}

/** The call stands in the body of another call of the same loop macro. */
function isInOwnLoop({ node, name, profile }: MacroCall, { scope }: Variable): boolean {
  const isSameLoop = (outer: Node): boolean =>
    outer.kind === 'macro-loop' && outer.head !== node && firstToken(outer).text === name;
  return profile.isLoopHead && scope?.kind === 'for' && ancestorsOf(node).some(isSameLoop);
}

function outermostCall(call: MacroCall): Node {
  const isMacro = (outer: Node): boolean => outer.kind === 'call' && !!call.sibling(outer);
  return ancestorsOf(call.node).findLast(isMacro) ?? call.node;
}

/** A local has lost the underscores or the prefix that set it apart from its callers' names. */
function lostGuard(macro: Macro, old: Macro, added: readonly string[]): Fault | undefined {
  const names = localNamesOf(macro);
  const gone = localNamesOf(old).filter((name) => !names.includes(name));
  for (const name of added) {
    const guarded = gone.find((each) => isGuardedForm(each, name));
    if (!guarded) continue;
    return {
      message: `${quote(macro.name)} now calls its local ${quote(name)}, not ${quote(guarded)}, so it hides any other ${quote(name)} where it is used.`,
    };
  }
  return undefined;
}

function isGuardedForm(guarded: string, name: string): boolean {
  const core = name.replace(/^_+|_+$/g, '');
  return guarded.length > name.length && `_${guarded}_`.includes(`_${core}_`);
}

/** Each use pasted a name of its own for a local, and now all have the same. */
function lostUniqueness(macro: Macro, old: Macro, [name]: readonly string[]): Fault | undefined {
  const isUnique = (each: Macro): boolean =>
    each.expansions().some(({ tokens }) => tokens.some(isNumberedName));
  if (name === undefined || !isUnique(old) || isUnique(macro)) return undefined;
  return {
    message: `Every use of ${quote(macro.name)} now calls its local ${quote(name)}, so in nested uses one hides the other.`,
  };
}

function isNumberedName({ madeBy, text }: ExpandedToken): boolean {
  return madeBy === '##' && /(\d|__LINE__|__COUNTER__)_*$/.test(text);
}

/** A local that had a scope of its own is now declared in the caller's block. */
function newLeak(macro: Macro, old: Macro): Fault | undefined {
  const [leaked] = macro.profile.leaks;
  if (leaked === undefined || old.profile.declares || localNamesOf(old).length === 0) {
    return undefined;
  }
  return {
    message: `${quote(macro.name)} now declares ${quote(leaked)} in its caller's block, so a second use in one block does not compile.`,
  };
}
