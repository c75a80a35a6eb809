/** A call, an update, an `if` or a group of them that repeats another in a varying run. */
import { evaluatedNodes, isMutation } from '../../../c/effects.js';
import type { Assignment, Call, Expression, If, Statement } from '../../../c/syntax.js';
import { firstToken, sameTokens, tokensOf } from '../../../c/tree.js';
import { withoutCasts } from '../../../semantics/access.js';
import { looksConstant } from '../../../semantics/constants.js';
import { effectOf, isLikelyPure, isRepeatable } from '../../../semantics/effects.js';
import { hashOf } from '../../../semantics/equality.js';
import { isGuardClause } from '../../../semantics/exits.js';
import { calledName, guessFromName } from '../../../semantics/guesses.js';
import { mayChange } from '../../../semantics/interference.js';
import type { Site } from '../../../semantics/site.js';
import { mayBeRegister } from '../../../semantics/types.js';
import {
  fewOf,
  loneRepeats,
  pickRuns,
  repeatsIn,
  spanOfRun,
  stretchesOf,
  type Stretch,
} from '../../../siblings/repeats.js';
import { areCaptionedApart } from '../remarks.js';
import { FARTHEST, isExcused } from './rule.js';

/** Signs that a call talks to a device, which may need to hear a thing twice. */
const HARDWARE = /(^|_)(regs?|mmio|io|hw|base|ctrl|cmd)(_|$)/i;

export function repeatedCalls(site: Site, statements: readonly Statement[]): Stretch[] {
  const isEligible = (statement: Statement): boolean =>
    statement.kind === 'if'
      ? !isGuardClause(statement)
      : !!(callOf(statement) ?? updateOf(statement));
  const repeats = repeatsIn(statements, (s) => (isEligible(s) ? hashOf(s) : undefined), sameTokens);
  if (repeats.length === 0) return [];
  const repeated = new Set(
    repeats.flatMap(({ earlier, later }) => [statements[earlier], statements[later]]),
  );
  return fewOf(stretchesOf(loneRepeats(repeats))).filter((stretch) => {
    const others = restOfRun(statements, stretch);
    if (!others || others.some((other) => repeated.has(other))) return false;
    return isNeedless(site, statements, stretch, others);
  });
}

function callOf(statement: Statement): Call | undefined {
  if (statement.kind !== 'expression') return undefined;
  const inner = withoutCasts(statement.expression);
  return inner.kind === 'call' ? inner : undefined;
}

/** `flags |= …` or `total += …`. */
function updateOf(statement: Statement): Assignment | undefined {
  const expression = statement.kind === 'expression' ? statement.expression : undefined;
  return expression?.kind === 'assignment' && /^[|&+]=$/.test(expression.operator)
    ? expression
    : undefined;
}

/** The like statements between and around the copies; nothing if the copies are not in one run. */
function restOfRun(
  statements: readonly Statement[],
  { earlier, later, length }: Stretch,
): Statement[] | undefined {
  if (later - earlier > FARTHEST || (length > 1 && later > earlier + length)) return undefined;
  const copy = statements.slice(later, later + length);
  const isLike = (other: Statement | undefined): boolean =>
    other !== undefined && copy.some((statement) => areAlike(statement, other));
  const between = statements.slice(earlier + length, later);
  if (!between.every(isLike)) return undefined;
  let [from, to] = [earlier, later + length];
  while (earlier - from < FARTHEST && isLike(statements[from - 1])) from--;
  while (to - later < FARTHEST && isLike(statements[to])) to++;
  return [...statements.slice(from, earlier), ...between, ...statements.slice(later + length, to)];
}

function areAlike(a: Statement, b: Statement): boolean {
  if (a.kind === 'if') return b.kind === 'if' && a.to - a.from === b.to - b.from;
  const [update, peer] = [updateOf(a), updateOf(b)];
  if (update) return update.operator === peer?.operator && sameTokens(update.left, peer.left);
  const [one, other] = [callOf(a), callOf(b)];
  return !!one && !!other && sameTokens(one.callee, other.callee);
}

function isNeedless(
  site: Site,
  statements: readonly Statement[],
  stretch: Stretch,
  others: Statement[],
): boolean {
  const { file } = site.view;
  const copies = pickRuns(statements, stretch);
  const [earlier, later] = [spanOfRun(copies.earlier), spanOfRun(copies.later)];
  const between = statements.slice(stretch.earlier + stretch.length, stretch.later);
  const addsNothing = (copy: Statement): boolean => {
    if (copy.kind === 'if') return isNeedlessIf(site, copy, between);
    const update = updateOf(copy);
    if (update) return stretch.length === 1 && isNeedlessUpdate(site, update, between, others);
    return isNeedlessCall(site, callOf(copy) as Call, callsOf(between), callsOf(others));
  };
  return (
    !isExcused(file, { earlier, later }) &&
    !areCaptionedApart(file, earlier, later) &&
    copies.later.every(addsNothing)
  );
}

function callsOf(statements: readonly Statement[]): Call[] {
  return statements.flatMap((statement) => callOf(statement) ?? []);
}

function isNeedlessIf(site: Site, copy: If, between: Statement[]): boolean {
  const nodes = evaluatedNodes(copy);
  const mutations = nodes.filter(isMutation);
  const calls = nodes.filter((node) => node.kind === 'call');
  return (
    mutations.every(({ operator }) => /^[|&]?=$/.test(operator)) &&
    calls.every((call) => guessFromName(calledName(call)) !== 'advances') &&
    ![copy, ...between]
      .flatMap(evaluatedNodes)
      .some((node) => isMutation(node) && mayChange(site, node, copy.condition)) &&
    isRepeatable(site, copy.condition)
  );
}

function isNeedlessUpdate(
  site: Site,
  update: Assignment,
  between: Statement[],
  others: Statement[],
): boolean {
  const { left, operator, right } = update;
  // Sizes and constants are added as often as they occur. A field is summed once.
  const sumsFields = right.kind === 'member' && others.length > 1;
  if (operator === '+=' && !sumsFields) return false;
  return (
    ![update, ...between].some((code) => mayChange(site, code, right)) &&
    !mayBeRegister(site, left) &&
    isRepeatable(site, left) &&
    isRepeatable(site, right)
  );
}

function isNeedlessCall(site: Site, call: Call, between: Call[], others: Call[]): boolean {
  const manner = guessFromName(calledName(call));
  if (manner === 'advances' || call.arguments.length === 0) return false;
  // Raw values are a transcript of what some device needs.
  if (call.arguments.some((argument) => /^0x/i.test(firstToken(argument).text))) return false;
  if (between.some((other) => mayUndo(other, call))) return false;
  if (isLayout(call, between) || (manner !== 'settles' && !variesInRun(call, others))) return false;
  const given = [call, ...between].flatMap((each) => each.arguments);
  return !given.some((argument) => !isLikelyPure(effectOf(site, argument)));
}

/** The arguments of `call` that `other` does not have in their place. */
function ownArguments(call: Call, other: Call): Expression[] {
  return call.arguments.filter((argument, index) => {
    const counterpart = other.arguments[index];
    return !counterpart || !sameTokens(argument, counterpart);
  });
}

/** `set(pin, 0)` between two of `set(pin, 1)`: only the value differs, not what it is for. */
function mayUndo(other: Call, call: Call): boolean {
  const [value, ...more] = ownArguments(call, other);
  if (!value || more.length > 0 || value !== call.arguments.at(-1)) return false;
  const { kind, text } = firstToken(value);
  return text !== '&' && kind !== 'string';
}

/** Blank lines, rulers, markup and headings recur in output. Lines that show a value do not. */
function isLayout(call: Call, between: Call[]): boolean {
  const strings = tokensOf(call).filter(({ kind }) => kind === 'string');
  if (strings.length === 0) return false;
  const text = strings.map((token) => token.text).join('');
  const isProse = /[a-z]{2}/i.test(text.replace(/\\.|%[^a-z]*[a-z]+|<[^>]*>/gi, ''));
  const isLine = text.includes('\\n') || text.includes(' ');
  // A formatting call that fills one buffer twice prints nothing.
  if (/sn?printf$/.test(calledName(call))) return false;
  return !isProse || (isLine && between.length > 0 && !text.includes('%'));
}

/** For a function whose name says nothing: its other calls are each for another thing. */
function variesInRun(call: Call, others: Call[]): boolean {
  const siblings = others.filter((other) => sameTokens(other.callee, call.callee));
  const own = siblings.flatMap((other) => ownArguments(call, other));
  if (tokensOf(call).some(({ kind, text }) => kind !== 'string' && HARDWARE.test(text)))
    return false;
  const namesAThing = (argument: Expression): boolean =>
    !looksConstant(argument) || firstToken(argument).kind === 'string';
  return siblings.length > 1 || own.some(namesAThing);
}
