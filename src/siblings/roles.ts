/** What a token does in its row, as far as its neighbours show. No tree is needed. */
import type { Outline } from './outline.js';
import { Shape } from './spellings.js';

export type Role =
  'string' | 'number' | 'type' | 'label' | 'callee' | 'member' | 'object' | 'index' | 'plain';

const TYPE_WORD = /^(void|char|short|int|long|float|double|unsigned|bool|const)$/;

export function roleAt(outline: Outline, at: number): Role {
  const { kind } = outline.token(at);
  if (kind === 'string') return 'string';
  if (kind !== 'identifier') return 'number';
  const { from, to, kind: rowKind } = outline.rowAt(at);
  const before = at > from ? outline.text(at - 1) : '';
  const after = at + 1 < to ? outline.text(at + 1) : '';
  if (before === '.' || before === '->') return 'member';
  if (before === 'goto') return 'label';
  if (before === 'struct' || before === 'enum' || before === 'union') return 'type';
  const leadsName = after !== '' && outline.token(at + 1).kind === 'identifier';
  const leadsStar = after === '*' && (at === from || outline.text(at + 2) === ')');
  if ((leadsName || leadsStar) && rowKind !== 'define') return 'type';
  if (after === '(' && rowKind !== 'define') return 'callee';
  if (after === '.' || after === '->' || after === '[') return 'object';
  return before === '[' ? 'index' : 'plain';
}

/** It is part of what its row assigns to or defines. */
export function isInTarget(outline: Outline, at: number): boolean {
  const { from, to, kind } = outline.rowAt(at);
  if (kind === 'define') return at === from;
  for (let next = at + 1; next < to; next++) {
    if (outline.shapes[next] === Shape.separator) return outline.text(next).endsWith('=');
  }
  return false;
}

/** It follows a type, or is the name of a `#define`. */
export function isDeclared(outline: Outline, at: number): boolean {
  const { from, kind } = outline.rowAt(at);
  if (kind === 'define') return at === from;
  let before = at - 1;
  while (before >= from && outline.text(before) === '*') before--;
  if (before < from || outline.token(at).kind !== 'identifier') return false;
  const { kind: kindBefore, text } = outline.token(before);
  if (kindBefore !== 'identifier') return TYPE_WORD.test(text);
  return (
    before === at - 1 || before === from || /^(struct|const|static)$/.test(outline.text(before - 1))
  );
}
