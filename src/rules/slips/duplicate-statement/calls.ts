/** Whether a call that repeats another adds nothing. Many are meant to be made again and again. */
import { callsIn, mutationsIn, targetOf } from '../../../c/effects.js';
import { localAt } from '../../../c/scope.js';
import { contains, type Edit } from '../../../c/span.js';
import type { Call, Expression, Node, Statement } from '../../../c/syntax.js';
import { descendants, firstToken, sameTokens, spanOf, textOf, tokensOf } from '../../../c/tree.js';
import { usesOf, withoutCasts } from '../../../semantics/access.js';
import { calledName } from '../../../semantics/calls.js';
import { testOf } from '../../../semantics/conditions.js';
import { looksConstant } from '../../../semantics/constants.js';
import { calleesOf, changedByReference } from '../../../semantics/cpp.js';
import { effectOf, isLikelyPure, onlySettles } from '../../../semantics/effects.js';
import { isGuardClause } from '../../../semantics/exits.js';
import { extentOf } from '../../../semantics/expanded.js';
import { mayBeMacro, mayChangeBetween } from '../../../semantics/interference.js';
import { libraryFunction, type Action } from '../../../semantics/library.js';
import { guessFromName, suggests } from '../../../semantics/names.js';
import type { Site } from '../../../semantics/site.js';
import { spanOfRun, type Twins } from '../../../siblings/repeats.js';
import { removal } from '../../removal.js';
import { areSiblings, inputsOf, leftOutOf } from '../duplicates/left-out.js';
import { predictedCopy } from '../duplicates/prediction.js';
import { isStable } from '../duplicates/stable.js';
import { hasHeadingBetween } from '../remarks.js';
import { isRelease } from './release.js';

/** The statements between two copies, and all those in their run that are like them. */
export interface Company {
  between: Statement[];
  siblings: Statement[];
}

const FIELD_OR_LABEL = /(->|\.)[a-z]|^"[^"]*[a-z]{3}/i;

/** The call that the statement is there to make, whatever it does with a status that comes back. */
export function callOf(statement: Statement): Call | undefined {
  const tested = isGuardClause(statement) ? testOf(statement.condition).subject : undefined;
  let made = statement.kind === 'expression' ? statement.expression : tested;
  if (made?.kind === 'binary' && made === tested && looksConstant(made.right)) made = made.left;
  made &&= withoutCasts(made);
  const isStatus = made?.kind === 'assignment' && suggests(textOf(made.left), 'status');
  if (made?.kind === 'assignment' && isStatus) made = withoutCasts(made.right);
  return made?.kind === 'call' ? made : undefined;
}

/** A lone call takes the one thing that is left out. While any may be, none is just removed. */
export function fixOfCalls(site: Site, copy: readonly Statement[]): Edit[] | undefined {
  const statements = descendants(copy).filter(
    (node) => node.kind === 'expression' || node.kind === 'if',
  );
  const calls = statements.flatMap((statement) => callOf(statement) ?? []);
  const leftOut = calls.flatMap((call) => leftOutOf(site, call) ?? [undefined]);
  if (leftOut.length === 0) return removal(site.view.file, spanOfRun(copy));
  const [edit] = leftOut;
  const isLone =
    statements.length === 1 && !copy.flatMap(tokensOf).some(({ kind }) => kind === 'string');
  return isLone && edit && leftOut.length === 1 ? [edit] : undefined;
}

/** Its name, its arguments or what its body is seen to do suggests that each call does more. */
export function mayAdvance(site: Site, call: Call, actions: readonly Action[]): boolean {
  if (guessFromName(calledName(call)) === 'advances') return true;
  // Raw values are a transcript of what some device needs.
  if (call.arguments.some((argument) => /^0x/i.test(firstToken(argument).text))) return true;
  const effect = effectOf(site, call);
  return effect.purity === 'impure' && actions.some((action) => action === effect.change?.action);
}

export function isNeedlessCall(site: Site, copies: Twins<Call>, company: Company): boolean {
  const call = copies.later;
  const name = calledName(call);
  // Releases have a check of their own.
  if (inputsOf(call).length === 0 || isRelease(call) || isLayout(call, company.between))
    return false;
  // `ASM(add r1, r2)` is no C.
  if (call.arguments.some(({ kind }) => kind === 'opaque')) return false;
  const siblings = company.siblings.flatMap((other) => callOf(other) ?? []);
  // `writer.close(); writer.close();` ends two levels: a bare method keeps a state that we cannot see.
  if (call.arguments.length === 0 && siblings.length === 0 && !showsOtherIntent(site, call))
    return false;
  const between = company.between.flatMap(callsIn).filter((other) => areSiblings(other, call));
  if (between.some((other) => mayUndo(other, call))) return false;
  const settles = guessFromName(name) === 'settles';
  const isApart = (code: Statement): boolean => {
    const run = isGuardClause(code) ? code.condition : code;
    if (company.siblings.includes(code) || callsIn(run).length + mutationsIn(run).length === 0)
      return true;
    // A call with a label may start another section.
    if (
      tokensOf(run).some(({ kind }) => kind === 'string') &&
      tokensOf(call).some(({ kind }) => kind === 'string')
    )
      return false;
    return settles && !call.arguments.every(looksConstant) && !touchesArguments(run, call);
  };
  if (!company.between.every(isApart)) return false;
  if (!settles && hasHeadingBetween(site.view.file, spanOf(copies.earlier), spanOf(call)))
    return false;
  const isAdjacent = company.between.length === 0;
  // `strcat(s, quote)` may well stand on both sides of the text.
  if (!isAdjacent && libraryFunction(name)?.action === 'step') return false;
  // Two objects may take turns: `a.run(x); b.run(x); a.run(x);`.
  if (call.callee.kind === 'member' && !isAdjacent && siblings.length < 2) return false;
  // From here on the bodies of functions are read.
  const isEntry = isEntryOfList(call, siblings) || (isAdjacent && isSentence(call));
  if (!isEntry && mayAdvance(site, call, ['input'])) return false;
  // `put(cursor, 0)` moves on if it takes the cursor by reference.
  const isOutput = (place: Expression): boolean => call.arguments.includes(place);
  if (!isEntry && calleesOf(site, call).length > 0 && changedByReference(site, call).some(isOutput))
    return false;
  const isPure = (code: Node): boolean =>
    isLikelyPure(effectOf(site, code)) || isStable(site, code);
  const given = between
    .flatMap((each) => each.arguments)
    .filter((each) => touchesArguments(each, call));
  if (![...inputsOf(call), ...given].every(isPure)) return false;
  // A macro between may set a variable that it is not given.
  const trusts = (other: Call): boolean =>
    (settles && !mayBeMacro(site.view, other)) ||
    between.some((each) => contains(spanOf(each), extentOf(other)));
  const variables = isAdjacent ? [] : call.arguments.filter((each) => !looksConstant(each));
  if (variables.some((each) => mayChangeBetween(site, copies.earlier, each, trusts))) return false;
  if (settles || isEntry || variesInRun(call, siblings) || onlySettles(site, call)) return true;
  return isAdjacent && (suggests(name, 'assertion') || showsOtherIntent(site, call));
}

/** There is a counterpart, or a variable that goes unused, that it was evidently meant for. */
function showsOtherIntent(site: Site, call: Call): boolean {
  const isUnused = ({ text }: Edit): boolean =>
    !!localAt(site.unit, call, text) && usesOf(site.unit, text).length === 0;
  return !!predictedCopy(site, call, []) || !!leftOutOf(site, call)?.some(isUnused);
}

/** It may change what the call is given, or do something else with it. */
function touchesArguments(code: Node, call: Call): boolean {
  const given = descendants(inputsOf(call)).flatMap((node) =>
    node.kind === 'name' && !looksConstant(node) ? node.name : [],
  );
  const others = callsIn(code).filter((other) => !areSiblings(other, call));
  const touched = [...mutationsIn(code).map(targetOf), ...others].flatMap(tokensOf);
  return touched.some(({ text }) => given.includes(text));
}

/** The arguments of `call` that `other` does not have in their place. */
function ownArguments(call: Call, other: Call): Expression[] {
  const others = inputsOf(other);
  return inputsOf(call).filter((own, index) => !sameTokens(own, others[index] ?? other));
}

/** `set(pin, 0)` between two of `set(pin, 1)`: only the value differs, not what it is for. */
function mayUndo(other: Call, call: Call): boolean {
  const [value, ...more] = ownArguments(call, other);
  if (!value || more.length > 0 || value !== call.arguments.at(-1)) return false;
  const { kind, text } = firstToken(value);
  const isLevel = [value, ...other.arguments.slice(-1)].some(looksConstant);
  return text !== '&' && kind !== 'string' && (isLevel || suggests(calledName(call), 'sets'));
}

/** Blank lines, rulers, markup and headings recur in output. Lines that show a value do not. */
function isLayout(call: Call, between: Statement[]): boolean {
  const strings = tokensOf(call).filter(({ kind }) => kind === 'string');
  if (strings.length === 0) return false;
  const text = strings.map((token) => token.text).join('');
  const isProse = /[a-z]{2}/i.test(text.replace(/\\.|%[^a-z]*[a-z]+|<[^>]*>/gi, ''));
  const isLine = text.includes('\\n') || text.includes(' ');
  // A formatting call that fills one buffer twice prints nothing.
  if (libraryFunction(calledName(call))?.action === 'store') return false;
  return !isProse || (isLine && between.length > 0 && !text.includes('%'));
}

/** Nobody prints one sentence twice in a row. */
function isSentence(call: Call): boolean {
  return tokensOf(call).some(
    ({ kind, text }) => kind === 'string' && /[a-z]{3} .*[a-z]{3}/i.test(text),
  );
}

/** For a function whose name says nothing: its other calls are each for another thing. */
function variesInRun(call: Call, siblings: Call[]): boolean {
  const own = siblings.flatMap((other) => ownArguments(call, other));
  if (tokensOf(call).some(({ kind, text }) => kind !== 'string' && suggests(text, 'device')))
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
