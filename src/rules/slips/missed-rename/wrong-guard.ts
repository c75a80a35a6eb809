/** An `if` repeats an earlier test of one member, but its body works on another. */
import { spanning } from '../../../c/span.js';
import type { If, Member, Node } from '../../../c/syntax.js';
import { descendants, keyOf, spanOf, tokensOf } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { fitOf } from './fit.js';
import { lengthOf } from './runs.js';
import type { Slip } from './slip.js';
import { nearAncestorsOf } from './uses.js';
import { claimOf } from './claims.js';

const LONGEST_BODY = 150;

export function wrongGuard(view: View, unit: Unit): Slip[] {
  const slips: Slip[] = [];
  const sound = new Map<string, If>();
  for (const guard of unit.nodesOf('if')) {
    const subject = testedMember(guard);
    if (!subject) continue;
    const key = keyOf(subject);
    const earlier = sound.get(key);
    if (tokensOf(guard.then).some(({ text }) => text === subject.member.text)) {
      sound.set(key, guard);
      continue;
    }
    // With an `else`, the member is a switch between two ways of working.
    const used = earlier && !guard.otherwise && standIn(earlier, guard, subject);
    if (!earlier || !used) continue;
    const stale = subject.member;
    const predicted = used.member.text;
    const sibling = spanning(spanOf(earlier), spanOf(earlier.then));
    if (view.file.areExclusive(sibling.start, stale.start)) continue;
    if (fitOf(view, stale, predicted) !== 'fits') continue;
    if (!view.variableOf(unit, subject)?.declarator.pointers) continue;
    const reason = `This tests ${quote(subject)}, as an earlier \`if\` does, but goes on to use ${quote(used)}.`;
    slips.push({ stale, predicted, sibling, reason, compiles: true });
  }
  return slips;
}

function testedMember({ condition, then }: If): Member | undefined {
  if (lengthOf(then) > LONGEST_BODY) return undefined;
  const claim = claimOf(condition);
  return claim?.says === 'set' && claim.subject.kind === 'member' ? claim.subject : undefined;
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
  const conditions = [...nearAncestorsOf(guard), ...descendants([guard.then])].flatMap((node) =>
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
