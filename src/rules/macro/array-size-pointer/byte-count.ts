import { replace } from '../../../c/span.js';
import { calleeName, textOf } from '../../../c/tree.js';
import { placeKey } from '../../../semantics/operations.js';
import { elementOf, leastSizeOf, typeOfVariable } from '../../../semantics/types.js';
import { quote } from '../../wording.js';
import { callCheck } from '../shared/call-check.js';
import { judgeCall } from '../shared/judge.js';
import { isPointer, measuredVariable, measures } from './pointer.js';

const COUNTS_BYTES = ['memset', 'memcpy', 'memmove', 'memcmp'];

export const byteCount = callCheck(
  {
    name: 'byte-count',
    summary: 'A count of elements given as one of bytes',
    confidence: 'proven',
  },
  (call) => {
    const { node, view } = call;
    const outer = node.parent;
    if (outer?.kind !== 'call' || !COUNTS_BYTES.includes(calleeName(outer) ?? '')) return [];
    const [first, second, size] = outer.arguments;
    const index = call.profile.arguments.findIndex((each) => each.measured === 'element-count');
    const [array, variable] = [call.arguments[index], measuredVariable(call, index)];
    if (size !== node || !array || !variable || isPointer(variable)) return [];
    const element = elementOf(typeOfVariable(variable));
    const isWide = element && (leastSizeOf(view, element) ?? 0) > 1;
    if (!isWide || ![first, second].map(placeKey).includes(placeKey(array))) return [];
    const fault = {
      message: `${quote(outer.callee)} counts bytes, but ${quote(node)} counts elements that are wider than a byte, so only part of ${quote(array)} is covered.`,
      rewrite: { edits: [replace(call.span, `sizeof(${textOf(array)})`)], safe: false },
    };
    return judgeCall(call, (each) => (measures(each) ? fault : undefined));
  },
);
