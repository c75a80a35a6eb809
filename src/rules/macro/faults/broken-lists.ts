/** A call that leaves a function's list of arguments unfinished once it is expanded. */
import type { Define } from '../../../c/define.js';
import { enclosingBranches } from '../../../c/directives.js';
import { tokenAt } from '../../../c/token.js';
import { calleeName, firstToken } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { originOf } from '../../../macros/expanded-token.js';
import { libraryFunction } from '../../../semantics/library.js';
import { quote } from '../../wording.js';
import type { CallReport } from '../shared/broken-uses.js';
import { possibleExpansions } from '../shared/side-effects.js';
import { callReport, judge } from '../shared/verdict.js';

export function findBrokenList(call: MacroCall): CallReport[] {
  return call.unit.kind === 'function' ? trailingComma(call).concat(bareList(call)) : [];
}

/** `printf(format, __VA_ARGS__)` with no remaining arguments. */
function trailingComma(call: MacroCall): CallReport[] {
  const leavesComma = ({ body, parameters = [], variadic }: Define): boolean =>
    variadic &&
    call.arguments.length < parameters.length &&
    body.some(({ text }, at) => text === parameters.at(-1) && tokenAt(body, at - 1).text === ',');
  if (!call.definitions.some(leavesComma)) return [];
  const verdict = judge(possibleExpansions(call), ({ nodes }) =>
    nodes.find((node) => {
      if (node.kind !== 'call' || !isFunction(call, calleeName(node))) return false;
      const comma = tokenAt(node.tokens, node.to - 2);
      const { define } = originOf(comma);
      return comma.text === ',' && !!define && !isForMicrosoft(define);
    }),
  );
  if (!verdict) return [];
  const message = `With no further arguments, ${quote(call.name)} leaves a \`,\` before the \`)\` of ${quote(firstToken(verdict.proof).text)}, which gcc and clang reject.`;
  return [callReport(call, verdict, { message, level: 'warning' })];
}

/** Its traditional preprocessor drops such a comma. */
function isForMicrosoft({ branch, file }: Define): boolean {
  const tested = enclosingBranches(branch).flatMap(({ opener }) => opener.tokens);
  return [file.path, ...tested.map(({ text }) => text)].some((word) =>
    /_MSC_|win(32|dows)/i.test(word),
  );
}

/** `printf args`, given something that is not in parentheses. */
function bareList(call: MacroCall): CallReport[] {
  return call.arguments.flatMap((argument, index) => {
    if (firstToken(argument).kind !== 'string') return [];
    const verdict =
      call.definitions.some((define) => takesList(call, define, index)) &&
      judge(possibleExpansions(call), (expansion) =>
        expansion
          .copiesOf(index)
          .map(({ from }) => tokenAt(expansion.tokens, from - 1).text)
          .find((name) => isFunction(call, name)),
      );
    if (!verdict) return [];
    const message = `${quote(call.name)} puts this argument straight after ${quote(verdict.proof)}, so it needs parentheses of its own to compile.`;
    return [callReport(call, verdict, { message, level: 'warning' })];
  });
}

function takesList(call: MacroCall, define: Define, index: number): boolean {
  return define.body.some((token, at) => {
    const before = tokenAt(define.body, at - 1);
    const isAfterName = before.kind === 'identifier' && define.parameterIndex(before) < 0;
    return define.parameterIndex(token) === index && isAfterName && isFunction(call, before.text);
  });
}

function isFunction({ view }: MacroCall, name = ''): boolean {
  return !!libraryFunction(name) || !!view.globalNamed(name)?.declarator.parameters;
}
