import { isMutation } from '../../../c/effects.js';
import { addTo } from '../../../c/memo.js';
import type { Edit } from '../../../c/span.js';
import type { Call, Expression, Node, Statement } from '../../../c/syntax.js';
import { ancestorsOf, isInside, keyOf, sameTokens, spanOf } from '../../../c/tree.js';
import { isLocal, usesOf } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import { looksConstant } from '../../../semantics/constants.js';
import { isRepeatable } from '../../../semantics/effects.js';
import { alwaysExits, statementsOf } from '../../../semantics/exits.js';
import { intervalOf, mayChange, pathOf, placeGiven } from '../../../semantics/interference.js';
import { looksReleasing, mayBePair, suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { isTestCode } from '../../../semantics/test-code.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { mapPair, type Pair } from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { quote } from '../../wording.js';
import { leftOutOf } from '../duplicates/left-out.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { duplicateCheck, isExcused, sitesOf, type Duplicate } from '../duplicates/rule.js';
import { areCaptionedApart } from '../remarks.js';

/** `statement` is the call's own, or the `if (p)` around that. */
interface Release {
  call: Call;
  statement: Statement;
}

export const release = duplicateCheck(
  'release',
  'A second call that frees or closes a thing, with nothing between to renew it',
  (view) => sitesOf(view).flatMap(secondReleasesIn),
);

export function isRelease(call: Call): boolean {
  return looksReleasing(calledName(call)) || calledName(call) === 'delete';
}

function secondReleasesIn(site: Site): Duplicate[] {
  const groups = new Map<string, Release[]>();
  for (const own of site.unit.nodesOf('expression')) {
    const call = own.expression;
    if (call.kind !== 'call' || call.arguments.every(looksConstant) || !isRelease(call)) continue;
    const guard = ancestorsOf(own).find(({ kind }) => kind !== 'block');
    const isGuarded =
      guard?.kind === 'if' &&
      !guard.otherwise &&
      statementsOf(guard.then).length === 1 &&
      isInside(own, guard.then);
    const statement = isGuarded ? guard : own;
    addTo(groups, keyOf(statement), { call, statement });
  }
  return [...groups.values()].flatMap((group) =>
    group.slice(1).flatMap((later, index) => {
      const pair = { earlier: group[index] as Release, later };
      return isSecond(site, pair) ? duplicateOf(site, pair) : [];
    }),
  );
}

function isSecond(site: Site, pair: Pair<Release>): boolean {
  const { earlier, later } = mapPair(pair, ({ statement }) => statement);
  const { call } = pair.later;
  const block = earlier.parent;
  // Most pairs lie on two exit paths, which takes no flow graph to see.
  if (block?.kind !== 'block' || (!isInside(later, block) && alwaysExits(block))) return false;
  const things = call.arguments.filter((each) => !looksConstant(each));
  // One that is handed an address may clear what it frees, and then a second does no harm.
  const mayClear = things.some((each) => each.kind === 'prefix') || isTestCode(site);
  if (mayClear && later.parent !== block) return false;
  const spans = mapPair({ earlier, later }, spanOf);
  if (isExcused(site.view.file, spans) || closesALevel(site, call)) return false;
  if (earlier.to === later.from && areCaptionedApart(site.view.file, spans.earlier, spans.later))
    return false;
  const interval = intervalOf(site, earlier, later) ?? intervalOf(site, earlier, later, 'next');
  if (!interval) return false;
  const paths = things.map(placeGiven).map(pathOf);
  // Calls leave alone what a local leads to, unless they are handed it or its owner.
  const isHanded = (argument: Expression): boolean =>
    paths.some((path) => path.some((part) => sameTokens(part, placeGiven(argument))));
  const areLocal = paths.every(([root]) => root && isLocal(site.unit, root));
  const trusts = (other: Call): boolean =>
    isRelease(other) || (areLocal && !other.arguments.some(isHanded));
  const isUse = (node: Node): boolean =>
    paths.some((path) => sameTokens(node, path.at(-1) as Node));
  const { between, goal } = interval;
  const reads = goal.filter((node) => node.kind !== 'call');
  // A macro that clears its argument makes a second release harmless.
  if (goal.some(isMutation) && earlier.to !== later.from) return false;
  return (
    !between.some(isUse) &&
    !mayChange(interval, between, reads, trusts) &&
    things.every((each) => isRepeatable(site, each))
  );
}

/** A writer of JSON and the like opens level after level, and closes one at a time. */
function closesALevel({ unit }: Site, call: Call): boolean {
  const name = calledName(call);
  if (suggests(name, 'frees')) return false;
  const [writer] = call.arguments;
  const openers = unit
    .nodesOf('call')
    .filter(
      (other) =>
        mayBePair(calledName(other), name) &&
        !!writer &&
        sameTokens(other.arguments[0] ?? other, writer),
    );
  const opensAKind = (opener: Call): boolean =>
    wordTextsOf(calledName(opener)).length > wordTextsOf(name).length;
  return suggests(name, 'markup') || openers.length > 1 || openers.some(opensAKind);
}

function duplicateOf(site: Site, pair: Pair<Release>): Duplicate {
  const { unit, view } = site;
  return {
    ...mapPair(pair, ({ statement }) => spanOf(statement)),
    message: `${quote(pair.later.statement)} is written twice, and nothing between renews what it releases. Was one of them meant to differ?`,
    fix(side) {
      const { call, statement } = pair[side];
      const block = statement.parent?.kind === 'block' ? statement.parent.statements : [];
      // What the function goes on to use is not to be released.
      const isDone = ({ text }: Edit): boolean =>
        usesOf(unit, text).every((use) => use.to < call.from);
      const leftOut = leftOutOf(site, call)?.filter(isDone);
      const predicted = predictedCopy(site, statement, block);
      if (predicted || !leftOut) return predicted;
      if (leftOut.length === 1 && statement.kind !== 'if') return leftOut;
      // Past a label, either may be the only one on some path.
      const isIdle =
        leftOut.length === 0 && intervalOf(site, pair.earlier.statement, pair.later.statement);
      return isIdle &&
        block.includes(pair.earlier.statement) &&
        block.includes(pair.later.statement)
        ? removal(view.file, spanOf(statement))
        : undefined;
    },
  };
}
