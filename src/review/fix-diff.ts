import { diffArrays } from 'diff';
import { oneLine } from '../c/display.js';
import type { LineEdit, ManualFix } from './types.js';

export const MANUAL_FIX = 'A rewrite to apply by hand, all of it or none';

/** Long unchanged stretches, which lie between the parts of a scattered rewrite, are left out. */
export function diffOf({ original, text }: LineEdit): string {
  const before = original.split('\n');
  const after = text === '' ? [] : text.split('\n');
  const changes = diffArrays(before, after, { maxEditLength: 500 }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const rows = changes.flatMap(({ value, added, removed }) => {
    if (added || removed) return value.map((line) => (added ? '+' : '-') + line);
    const context = value.map((line) => ` ${line}`);
    return context.length > 5 ? [...context.slice(0, 2), '@@ … @@', ...context.slice(-2)] : context;
  });
  return rows.join('\n');
}

/** Each edit under its place. */
export function diffOfAll({ edits }: ManualFix): string {
  return edits
    .map((edit) => `@@ ${oneLine(edit.path)}:${edit.line} @@\n${diffOf(edit)}`)
    .join('\n');
}

/** As plain text. */
export function describeManualFix(fix: ManualFix): string {
  return `${MANUAL_FIX}:\n${diffOfAll(fix)}\n${fix.caveat ?? ''}`.trimEnd();
}
