import { baseTypeOf, variablesOf, type Variable } from '../../c/scope.js';
import { replace } from '../../c/span.js';
import type { Expression } from '../../c/syntax.js';
import { calleeName, keyOf, textOf, withoutParentheses } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import type { Expansion } from '../../macros/expansion.js';
import { measureOf, type Measure } from '../../macros/sizes.js';
import { variableOf } from '../../semantics/bindings.js';
import type { Report } from '../rule.js';
import { quote } from '../wording.js';
import { callReport, callRule, judge } from './shared/verdict.js';

const COUNTS_BYTES = /^(memset|memcpy|memmove|memcmp)$/;
const WIDE_TYPE =
  /\b(short|int|long|float|double|struct|union|wchar_t|size_t|u?intptr_t|u_?(short|int|long))\b|(16|32|64)(_t)?$/;

export const arraySizePointer = callRule(
  'array-size-pointer',
  'An element count taken of a pointer, or used as a count of bytes',
  (call) =>
    call.arguments.flatMap((argument, index) => {
      const isVariable = ['name', 'member', 'parenthesised'].includes(argument.kind);
      const measured = isVariable && call.profile.arguments[index]?.measured;
      const variable = measured && variableOf(call, argument);
      if (!variable) return [];
      const reports = misuses(call, argument, variable, measured);
      return reports.length > 0 && hasOtherDeclaration(call, variable) ? [] : reports;
    }),
);

function misuses(
  call: MacroCall,
  argument: Expression,
  variable: Variable,
  measured: Measure['kind'],
): Report[] {
  if (isPointer(variable)) return ofPointer(call, argument, variable);
  return measured === 'element-count' ? asByteCount(call, argument, variable) : [];
}

/** Under another `#if` the name may be an array, or a macro for one. */
function hasOtherDeclaration({ view, unit }: MacroCall, variable: Variable): boolean {
  if (view.macros.isDefined(variable.name)) return true;
  if (variable.role === 'member') return false;
  const all =
    variable.role === 'global'
      ? view.declarationsOf(variable.name)
      : variablesOf(unit).get(variable.name);
  return (all ?? []).some(
    (other) => other.scope === variable.scope && isPointer(other) !== isPointer(variable),
  );
}

function isPointer({ declarator, role }: Variable): boolean {
  if (declarator.parameters) return false;
  return declarator.isArray ? role === 'parameter' : declarator.pointers > 0;
}

/** A macro that asks for the argument's type first may have a plan for pointers. */
function measures(expansion: Expansion): true | undefined {
  const chooses = expansion.tokens.some(({ text }) =>
    /^(_Generic|__builtin_(choose_expr|constant_p))$/.test(text),
  );
  return (!chooses && expansion.nodes.some(measureOf)) || undefined;
}

function ofPointer(call: MacroCall, argument: Expression, variable: Variable): Report[] {
  const verdict = judge(call.expansions(), measures);
  if (!verdict) return [];
  const what = variable.declarator.isArray ? 'an array parameter, and so a pointer' : 'a pointer';
  const message = `${quote(argument)} is ${what}, so ${quote(call.name)} works from the size of the pointer, not of what it points to.`;
  return [callReport(call, verdict, { message, flaw: 'size' })];
}

function asByteCount(call: MacroCall, array: Expression, variable: Variable): Report[] {
  const outer = call.node.parent;
  if (outer?.kind !== 'call' || !COUNTS_BYTES.test(calleeName(outer) ?? '')) return [];
  const [first, second, size] = outer.arguments;
  const isTheArray = (each?: Expression): boolean => {
    const inner = each && withoutParentheses(each);
    const object = inner?.kind === 'prefix' && inner.operator === '&' ? inner.operand : inner;
    return object !== undefined && keyOf(object) === keyOf(array);
  };
  const { pointers, isArray } = variable.declarator;
  const isWide = isArray && (pointers > 0 || WIDE_TYPE.test(baseTypeOf(variable)));
  if (size !== call.node || !isWide || ![first, second].some(isTheArray)) return [];
  const verdict = judge(call.expansions(), measures);
  if (!verdict) return [];
  return [
    callReport(call, verdict, {
      message: `${quote(outer.callee)} counts bytes, but ${quote(call.node)} counts elements that are wider than a byte, so only part of ${quote(array)} is covered.`,
      rewrite: { edits: [replace(call.span, `sizeof(${textOf(array)})`)], safe: false },
    }),
  ];
}
