import { diffArrays } from 'diff';
import type { LineEdit } from './types.js';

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
