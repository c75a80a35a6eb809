/** An `if` repeats an earlier test of one member, but its body works on another. */
import { spanning } from '../../../c/span.js';
import type { If, Member, Node } from '../../../c/syntax.js';
import { ancestorsOf, descendants, keyOf, spanOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { fitOf } from './fit.js';
import type { Slip } from './slip.js';
import { claimOf } from './claims.js';

const LONGEST_BODY = 150;

export function wrongGuard(view: View, unit: Unit): Slip[] {
  const slips: Slip[] = [];
  const sound = new Map<string, If>();
  for (const guard of unit.nodesOf('if')) {
    const claim = claimOf(guard.condition);
    const { then } = guard;
    if (
      claim?.says !== 'set' ||
      claim.subject.kind !== 'member' ||
      then.to - then.from > LONGEST_BODY
    )
      continue;
    const { subject } = claim;
    const key = keyOf(subject);
    const tested = subject.member.text;
    if (tokensOf(then).some(({ text }) => text === tested)) {
      sound.set(key, guard);
      continue;
    }
    const earlier = sound.get(key);
    // With an `else`, the member is a switch between two ways of working.
    const used = earlier && !guard.otherwise && standIn(earlier, guard, subject);
    if (!earlier || !used || view.file.areExclusive(spanOf(earlier).start, subject.member.start))
      continue;
    const predicted = used.member.text;
    if (
      fitOf(view, subject.member, predicted) !== 'fits' ||
      !view.variableOf(unit, subject)?.declarator.pointers
    )
      continue;
    const reason = `This tests ${quote(subject)}, as an earlier \`if\` does, but goes on to use ${quote(used)}.`;
    const sibling = spanning(spanOf(earlier), spanOf(earlier.then));
    slips.push({ stale: subject.member, predicted, sibling, reason, compiles: true });
  }
  return slips;
}

/** The member that the body uses just as the earlier body uses the tested one. */
function standIn(earlier: If, guard: If, subject: Member): Member | undefined {
  const owner = keyOf(subject.object);
  const membersIn = (body: Node): Member[] =>
    descendants([body]).filter(
      (node): node is Member => node.kind === 'member' && keyOf(node.object) === owner,
    );
  const before = membersIn(earlier.then);
  const jobs = new Set(
    before.filter(({ member }) => member.text === subject.member.text).map(jobOf),
  );
  const conditions = [...ancestorsOf(guard), ...descendants([guard.then])].flatMap((node) =>
    node.kind === 'if' ? membersIn(node.condition) : [],
  );
  const taken = new Set([...before, ...conditions].map(({ member }) => member.text));
  return membersIn(guard.then).find(
    (node) => !taken.has(node.member.text) && jobOf(node) && jobs.has(jobOf(node)),
  );
}

/** Which argument of which function it is. */
function jobOf(node: Member): string | undefined {
  const { parent } = node;
  return parent?.kind === 'call'
    ? `${keyOf(parent.callee)} ${parent.arguments.indexOf(node)}`
    : undefined;
}
