import type { Define } from '../../c/define.js';
import { valueOf } from '../../c/integers.js';
import { Precedence } from '../../c/operators.js';
import { parseExpression } from '../../c/parser/index.js';
import { baseTypeOf } from '../../c/scope.js';
import { parenthesise } from '../../c/span.js';
import type { Binary, Cast, Expression, Node } from '../../c/syntax.js';
import { tokenAt, type Token } from '../../c/token.js';
import { calleeName, descendants, precedenceOf, spanOf, textOf, tokensOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { originOf } from '../../macros/expanded-token.js';
import type { Expansion, Range } from '../../macros/expansion.js';
import {
  changesValue,
  regroupingOf,
  withGroupingShown,
  type Regrouping,
} from '../../macros/grouping.js';
import { bindingOn, operatorChainOf } from '../../macros/roles.js';
import { variableAt } from '../../semantics/bindings.js';
import type { Exhibit, Report, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { comparedUnresolvedHints, findComparedHint } from './faults/branch-hint.js';
import { findComparedTruth } from './faults/compared-truth.js';
import { allOf, callReport, callRule, codeExhibit, judge, type Verdict } from './shared/verdict.js';

const FEWEST_FOR_HABIT = 3;
const BYTE_TYPE = /\b(void|char|u?int8_t|u_?char|u_int8_t|_*[us]8(_t)?|BYTE)\b/i;

const atCalls = callRule(
  'precedence-change',
  'An argument, or an operator beside the call, that regroups once expanded',
  findRegroupings,
);

export const precedenceChange: Rule = {
  ...atCalls,
  *check(context, options) {
    yield* atCalls.check?.(context, options) ?? [];
    yield* comparedUnresolvedHints(context.view);
  },
};

interface Proof extends Regrouping {
  part: Range;
}

const findPlainRegroupings = allOf(inArguments, aroundCall, findComparedHint);

export function findRegroupings(call: MacroCall): Report[] {
  const reports = findPlainRegroupings(call);
  return reports.length > 0 ? reports : findComparedTruth(call);
}

function inArguments(call: MacroCall): Report[] {
  return call.arguments.flatMap((argument, index) => inArgument(call, argument, index));
}

function inArgument(call: MacroCall, argument: Expression, index: number): Report[] {
  if (precedenceOf(argument) >= Precedence.postfix) return [];
  const profile = call.profile.arguments[index];
  if (!profile || precedenceOf(argument) >= profile.binding) return [];
  // Such an argument is text, to be finished by what the macro puts around it.
  const isChained = argument.kind === 'assignment' && (profile.assigned || isHabit(call, index));
  if (profile.pasted || profile.roles.has('name') || isChained || isUnfinished(argument)) return [];
  const verdict = judge(call.expansions(), (each) => firstHarm(call, each, each.copiesOf(index)));
  if (!verdict) return [];
  return [
    callReport(call, verdict, {
      message: `${quote(call.name)} computes ${quote(verdict.proof.intruder)} first, not its argument ${quote(argument)}.`,
      exhibits: grouping(verdict),
      culprit: neighbourOf(verdict),
      flaw: 'parameters',
      level: levelOf(verdict),
      rewrite: { edits: parenthesise(spanOf(argument)), safe: false },
    }),
  ];
}

/** Call after call passes an assignment there, to catch the value that the macro makes of it. */
function isHabit({ unit, name }: MacroCall, index: number): boolean {
  const alike = unit
    .nodesOf('call')
    .filter((each) => calleeName(each) === name && each.arguments[index]?.kind === 'assignment');
  return alike.length >= FEWEST_FOR_HABIT;
}

function aroundCall(call: MacroCall): Report[] {
  const binding = bindingOn(call.node);
  if (binding <= Precedence.conditional || call.profile.precedence >= binding) return [];
  const chain = operatorChainOf(call.node);
  if (call.profile.precedence === Precedence.comma || isUnfinished(chain)) return [];
  const verdict = judge(call.expansions(chain), (each) => firstHarm(call, each, each.results));
  if (!verdict) return [];
  const { expansion, proof } = verdict;
  const result = parseExpression(
    expansion.tokens.slice(proof.part.from, proof.part.to),
    expansion.typeNames,
  );
  return [
    callReport(call, verdict, {
      message: `${quote(call.node.parent ?? chain)} computes ${quote(proof.intruder)} first, not the whole of ${quote(call.name)}.`,
      exhibits: grouping(verdict),
      culprit: originOf(operatorOf(result)).define,
      flaw: 'body',
      level: levelOf(verdict),
      rewrite: { edits: parenthesise(call.span), safe: false },
    }),
  ];
}

function isUnfinished(node: Node): boolean {
  return (
    node.parent?.kind === 'opaque' ||
    descendants([node], (each) => each.kind !== 'call').some(({ kind }) => kind === 'opaque')
  );
}

function operatorOf(expression: Expression): Token {
  const { tokens, from } = expression;
  if (expression.kind === 'conditional') return tokenAt(tokens, expression.condition.to);
  return tokenAt(tokens, 'left' in expression ? expression.left.to : from);
}

/** The macro that wrote the operator beside the argument. */
function neighbourOf({ expansion, proof: { intruder, part } }: Verdict<Proof>): Define | undefined {
  return expansion.tokens[intruder.from < part.from ? part.from - 1 : part.to]?.define;
}

function grouping({ proof }: Verdict<Proof>): Exhibit[] {
  return [codeExhibit('Expanded, it groups as', withGroupingShown(proof.actual))];
}

function firstHarm(call: MacroCall, expansion: Expansion, parts: Range[]): Proof | undefined {
  for (const part of parts) {
    const regrouping = regroupingOf(expansion, part);
    if (regrouping && isHarmful(call, regrouping)) return { ...regrouping, part };
  }
  return undefined;
}

function isHarmful(call: MacroCall, regrouping: Regrouping): boolean {
  const { intruder } = regrouping;
  if (intruder.kind === 'cast') return rescalesPointer(call, intruder);
  if (isFloatingProduct(intruder) || indexesNumber(regrouping)) return false;
  // `&s` before `.m` or `[i]` has no other meaning that compiles.
  const isAddressOfPart = intruder.parent?.kind === 'prefix' && intruder.parent.operator === '&';
  return !(isAddressOfPart && intruder.kind !== 'binary') && changesValue(regrouping);
}

/** `MASK & table` before `[i]` has no other meaning that compiles. */
function indexesNumber({ intruder }: Regrouping): boolean {
  const { parent } = intruder;
  const isPostfix = intruder.kind === 'subscript' || intruder.kind === 'member';
  return isPostfix && parent?.kind === 'binary' && !/^[-+,]$/.test(parent.operator);
}

/** `n * a / b` for `n * (a / b)` differs only if that division leaves a remainder. */
function levelOf({ proof: { intruder } }: Verdict<Proof>): 'warning' | undefined {
  const quotient = quotientOver(intruder);
  return quotient && valueOf(quotient.right) === undefined ? 'warning' : undefined;
}

/** `x * 0.5 * y` and `x * 1.0 / 3` lose nothing, unlike their integer twins. */
function isFloatingProduct(node: Node): boolean {
  const isFloat = ({ kind, text }: Token): boolean => kind === 'number' && text.includes('.');
  const isFactor = quotientOver(node) !== undefined || (isProduct(node) && isProduct(node.parent));
  return isFactor && tokensOf(node).some(isFloat);
}

/** The division whose operand this product is. */
function quotientOver(node: Node): Binary | undefined {
  const { parent } = node;
  return isProduct(node) && parent?.kind === 'binary' && parent.operator === '/'
    ? parent
    : undefined;
}

function isProduct(node: Node | undefined): boolean {
  return node?.kind === 'binary' && node.operator === '*';
}

/** `(T *)p + n` steps in `T`s, where `p + n` steps in what `p` points to. */
function rescalesPointer(call: MacroCall, cast: Cast): boolean {
  const { parent, operand } = cast;
  const target = textOf(cast.type);
  if (!target.endsWith('*') || parent?.kind !== 'binary' || !/^[-+]$/.test(parent.operator))
    return false;
  const variable = operand.kind === 'name' ? variableAt(call, call.node, operand.name) : undefined;
  if (!variable || valueOf(parent.right) === 0n) return false;
  const levels = variable.declarator.pointers + Number(variable.declarator.isArray);
  const source = baseTypeOf(variable);
  const stepsInBytes = (type: string, stars: number): boolean =>
    stars === 0 || (stars === 1 && BYTE_TYPE.test(type));
  if (levels === 0 && !/\b(int|long|u?intptr_t|size_t)\b/.test(source)) return false;
  return stepsInBytes(source, levels) !== stepsInBytes(target, target.split('*').length - 1);
}
