import { callsIn } from '../../../c/effects.js';
import { addTo } from '../../../c/memo.js';
import { localAt } from '../../../c/scope.js';
import type { Edit } from '../../../c/span.js';
import type { Call, Expression, Node, Statement } from '../../../c/syntax.js';
import {
  ancestorsOf,
  descendants,
  isInside,
  keyOf,
  sameTokens,
  spanOf,
  textOf,
} from '../../../c/tree.js';
import { View } from '../../../macros/view.js';
import { rootOf, usesOf } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import { looksConstant } from '../../../semantics/constants.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { alwaysExits, statementsOf } from '../../../semantics/exits.js';
import { intervalOf, mayBeMacro, mayChange, pathOf } from '../../../semantics/interference.js';
import { looksReleasing, mayBePair, suggests } from '../../../semantics/names.js';
import { placeIn } from '../../../semantics/operations.js';
import type { Site } from '../../../semantics/site.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { mapPair, type Twins } from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { leftOutOf } from '../duplicates/left-out.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { duplicateCheck, isExcused, sitesOf, type Duplicate } from '../duplicates/rule.js';
import { areCaptionedApart } from '../remarks.js';

/** `statement` is the call's own, or the `if (p)` around that. */
interface ReleasingCall {
  call: Call;
  statement: Statement;
}

export const release = duplicateCheck(
  'release',
  'A second call that frees or closes a thing, with nothing between to renew it',
  (view) => sitesOf(view).flatMap(secondReleasesIn),
);

export function isRelease(call: Call): boolean {
  const name = calledName(call);
  return call.arguments.length > 0 && (looksReleasing(name) || name === 'delete');
}

function secondReleasesIn(site: Site): Duplicate[] {
  const groups = new Map<string, ReleasingCall[]>();
  for (const own of site.unit.nodesOf('expression')) {
    const call = own.expression;
    if (call.kind !== 'call' || !isRelease(call) || call.arguments.every(looksConstant)) continue;
    const guard = ancestorsOf(own).find(({ kind }) => kind !== 'block');
    const isGuarded =
      guard?.kind === 'if' && !guard.otherwise && statementsOf(guard.then).length === 1;
    const statement = isGuarded ? guard : own;
    addTo(groups, keyOf(statement), { call, statement });
  }
  return [...groups.values()].flatMap((group) =>
    group.slice(1).flatMap((later, index) => {
      const pair = { earlier: group[index] as ReleasingCall, later };
      return isSecond(site, pair) ? duplicateOf(site, pair) : [];
    }),
  );
}

function isSecond(site: Site, pair: Twins<ReleasingCall>): boolean {
  const { view, unit } = site;
  const { earlier, later } = mapPair(pair, ({ statement }) => statement);
  const { call } = pair.later;
  const things = call.arguments.filter((each) => !looksConstant(each)).map(placeIn);
  const isUse = (node: Node): boolean => things.some((thing) => sameTokens(node, thing));
  // Most pairs lie on two exit paths, or have `p = NULL` between. That takes no flow graph to see.
  const block = earlier.parent;
  if (block?.kind !== 'block' || (!isInside(later, block) && alwaysExits(block))) return false;
  const rest = block.statements.filter(({ from, to }) => from >= earlier.to && to <= later.from);
  if (descendants(rest, ({ kind }) => kind !== 'if').some(isUse)) return false;
  // A macro, or a function that is handed an address, may clear what it frees.
  const mayClear = mayBeMacro(view, call) || call.arguments.some(({ kind }) => kind === 'prefix');
  if (mayClear && (later.parent !== block || rest.some(({ kind }) => kind === 'label')))
    return false;
  const roots = things.map((thing) => textOf(rootOf(thing)));
  if (roots.some((name) => localAt(unit, earlier, name) !== localAt(unit, later, name)))
    return false;
  const spans = mapPair({ earlier, later }, spanOf);
  if (isExcused(view.file, spans)) return false;
  if (rest.length === 0 && areCaptionedApart(view.file, spans.earlier, spans.later)) return false;

  if (rest.flatMap(callsIn).some((each) => isDeclaredNotToReturn(view, each))) return false;
  const interval = intervalOf(site, earlier, later) ?? intervalOf(site, earlier, later, 'next');
  if (!interval || interval.between.some(isUse) || closesALevel(site, call)) return false;
  // Calls leave alone what a local leads to, unless they are handed it or its owner.
  const isHanded = (argument: Expression): boolean =>
    things.flatMap(pathOf).some((part) => sameTokens(part, placeIn(argument)));
  const areLocal = roots.every((name) => localAt(unit, later, name));
  const trusts = (other: Call): boolean =>
    isRelease(other) || (areLocal && !other.arguments.some(isHanded));
  const reads = interval.goal.filter(({ kind }) => kind !== 'call');
  return (
    !mayChange(interval, interval.between, reads, trusts) &&
    things.every((each) => isRepeatable(site, each))
  );
}

/** By `_Noreturn`, an attribute, or a macro such as `NORETURN`. */
function isDeclaredNotToReturn(view: View, call: Call): boolean {
  const declarations = view.declarationsOf(calledName(call));
  return declarations.some(({ declaration }) => /no_?return/i.test(textOf(declaration)));
}

/** A writer of JSON and the like opens level after level, and closes one at a time. */
function closesALevel({ unit }: Site, call: Call): boolean {
  const name = calledName(call);
  const openers = unit
    .nodesOf('call')
    .filter(
      ({ arguments: [first] }) => first && call.arguments.some((each) => sameTokens(each, first)),
    )
    .map(calledName)
    .filter((other) => mayBePair(other, name));
  const opensAKind = openers.some((other) => wordTextsOf(other).length > wordTextsOf(name).length);
  return !suggests(name, 'frees') && (suggests(name, 'markup') || openers.length > 1 || opensAKind);
}

function duplicateOf(site: Site, pair: Twins<ReleasingCall>): Duplicate {
  const { earlier, later } = mapPair(pair, ({ statement }) => statement);
  const fix: Duplicate['fix'] = (side) => {
    const { call, statement } = pair[side];
    const block = statement.parent?.kind === 'block' ? statement.parent.statements : [];
    // What the function goes on to use is not to be released.
    const isDone = ({ text }: Edit): boolean =>
      usesOf(site.unit, text).every((use) => use.to < call.from);
    const leftOut = leftOutOf(site, call)?.filter(isDone);
    const predicted = predictedCopy(site, statement, block);
    // Past a label or a branch, either may be the only release on some path.
    if (earlier.parent !== later.parent || !intervalOf(site, earlier, later)) return undefined;
    if (predicted || leftOut?.length !== 0) {
      return predicted ?? (leftOut?.length === 1 && statement.kind !== 'if' ? leftOut : undefined);
    }
    return removal(site.view.file, spanOf(statement));
  };
  const message = `${quote(later)} is written twice, and nothing between renews what it releases. Was one of them meant to differ?`;
  return { ...mapPair({ earlier, later }, spanOf), message, fix };
}
