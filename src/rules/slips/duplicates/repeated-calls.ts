/** Whether a call that repeats another adds nothing. Many are meant to be made again and again. */
import { callsIn, mutationsIn, targetOf } from '../../../c/effects.js';
import type { Call, Expression, Node, Statement } from '../../../c/syntax.js';
import { descendants, firstToken, sameTokens, textOf, tokensOf } from '../../../c/tree.js';
import { withoutCasts } from '../../../semantics/access.js';
import { testOf } from '../../../semantics/conditions.js';
import { looksConstant } from '../../../semantics/constants.js';
import { effectOf, isLikelyPure, isRepeatable, onlySettles } from '../../../semantics/effects.js';
import { isGuardClause, runningPartOf, statementsOf } from '../../../semantics/exits.js';
import {
  calledName,
  guessFromName,
  looksLikeAssertion,
  looksLikeStatus,
  releasesOnce,
} from '../../../semantics/guesses.js';
import { mayRenew } from '../../../semantics/interference.js';
import type { Site } from '../../../semantics/site.js';
import type { Company } from './repeated-statements.js';

/** Signs that a call talks to a device, which may need to hear a thing twice. */
const HARDWARE = /(^|_)(regs?|mmio|io|hw|base|ctrl|cmd)(_|$)/i;
const FIELD_OR_LABEL = /(->|\.)[a-z]|^"[^"]*[a-z]{3}/i;

/** The call that the statement is there to make, whatever it does with a status that comes back. */
export function callOf(statement: Statement): Call | undefined {
  const tested = isGuardClause(statement) ? testOf(statement.condition).subject : undefined;
  let made = statement.kind === 'expression' ? statement.expression : tested;
  if (made?.kind === 'binary' && made === tested && looksConstant(made.right)) made = made.left;
  made &&= withoutCasts(made);
  if (made?.kind === 'assignment' && looksLikeStatus(made.left)) made = withoutCasts(made.right);
  return made?.kind === 'call' ? made : undefined;
}

/** Its name, its arguments or what its body is seen to do suggests that each call does more. */
export function mayAdvance(site: Site, call: Call, actions: RegExp): boolean {
  if (guessFromName(calledName(call)) === 'advances') return true;
  // Raw values are a transcript of what some device needs.
  if (call.arguments.some((argument) => /^0x/i.test(firstToken(argument).text))) return true;
  const effect = effectOf(site, call);
  return effect.purity === 'impure' && actions.test(effect.change?.action ?? '');
}

/** It frees or closes a thing, perhaps under an `if`, and nothing since its twin has renewed it. */
export function isSecondRelease(site: Site, copy: Statement, between: Statement[]): boolean {
  const isGuarded = copy.kind === 'if' && !copy.otherwise && !isGuardClause(copy);
  const [call] = (isGuarded ? statementsOf(copy.then) : [copy]).map(callOf);
  if (!call || !releasesOnce(call, site.view.file.tokens)) return false;
  const things = call.arguments.filter((each) => !looksConstant(each));
  if (things.length === 0 || !things.every((each) => isRepeatable(site, each))) return false;
  const inputs = isGuarded ? [...things, testOf(copy.condition).subject] : things;
  const renews = (code: Node): boolean => inputs.some((each) => mayRenew(site, code, each));
  return !between.map(runningPartOf).some(renews);
}

export function isNeedlessCall(site: Site, call: Call, company: Company): boolean {
  const name = calledName(call);
  // One that closes a level may be meant twice. One that closes a handle is a second release.
  const guess = /\w(_close|Close)/.test(name) ? 'unknown' : guessFromName(name);
  const isSibling = (other: Call): boolean => sameTokens(other.callee, call.callee);
  const siblings = company.siblings.flatMap((other) => callOf(other) ?? []).filter(isSibling);
  const between = company.between.flatMap(callsIn).filter(isSibling);
  const strangers = company.between.filter((other) => !company.siblings.includes(other));
  if (call.arguments.length === 0 || isLayout(call, company.between)) return false;
  if (between.some((other) => mayUndo(other, call))) return false;
  const mayBeApart = guess === 'settles' && !call.arguments.every(looksConstant);
  const isApart = (code: Node): boolean =>
    callsIn(code).length + mutationsIn(code).length === 0 ||
    (mayBeApart && !touchesArguments(code, call));
  if (!strangers.map(runningPartOf).every(isApart)) return false;
  // From here on the bodies of functions are read.
  if (!isEntryOfList(call, siblings) && mayAdvance(site, call, /^input$/)) return false;
  const isPure = (code: Node): boolean => isLikelyPure(effectOf(site, code));
  const given = between.flatMap((each) => each.arguments);
  if (given.some((each) => touchesArguments(each, call) && !isPure(each))) return false;
  if (!call.arguments.every(isPure)) return false;
  const isCheckedAgain = looksLikeAssertion(name) && company.between.length === 0;
  return (
    guess === 'settles' || isCheckedAgain || variesInRun(call, siblings) || onlySettles(site, call)
  );
}

/** It may change what the call is given, or do something else with it. */
function touchesArguments(code: Node, call: Call): boolean {
  const given = descendants(call.arguments).flatMap((node) =>
    node.kind === 'name' && !looksConstant(node) ? node.name : [],
  );
  const others = callsIn(code).filter((other) => !sameTokens(other.callee, call.callee));
  const touched = [...mutationsIn(code).map(targetOf), ...others].flatMap(tokensOf);
  return touched.some(({ text }) => given.includes(text));
}

/** The arguments of `call` that `other` does not have in their place. */
function ownArguments(call: Call, other: Call): Expression[] {
  return call.arguments.filter((own, index) => !sameTokens(own, other.arguments[index] ?? other));
}

/** `set(pin, 0)` between two of `set(pin, 1)`: only the value differs, not what it is for. */
function mayUndo(other: Call, call: Call): boolean {
  const [value, ...more] = ownArguments(call, other);
  if (!value || more.length > 0 || value !== call.arguments.at(-1)) return false;
  const { kind, text } = firstToken(value);
  const isLevel = [value, ...other.arguments.slice(-1)].some(looksConstant);
  return text !== '&' && kind !== 'string' && (isLevel || /set/i.test(calledName(call)));
}

/** Blank lines, rulers, markup and headings recur in output. Lines that show a value do not. */
function isLayout(call: Call, between: Statement[]): boolean {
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
function variesInRun(call: Call, siblings: Call[]): boolean {
  const own = siblings.flatMap((other) => ownArguments(call, other));
  if (tokensOf(call).some(({ kind, text }) => kind !== 'string' && HARDWARE.test(text)))
    return false;
  const namesAThing = (argument: Expression): boolean =>
    !looksConstant(argument) || firstToken(argument).kind === 'string';
  return siblings.length > 1 || own.some(namesAThing);
}

/** Each call of the run is for a field or a label of its own, so even one that writes adds nothing. */
function isEntryOfList(call: Call, siblings: Call[]): boolean {
  const differsInEntry = (one: Call, other: Call): boolean =>
    ownArguments(one, other).some((argument) => FIELD_OR_LABEL.test(textOf(argument)));
  const isApart = (other: Call): boolean =>
    differsInEntry(call, other) && differsInEntry(other, call);
  return siblings.length > 1 && siblings.every(isApart);
}
