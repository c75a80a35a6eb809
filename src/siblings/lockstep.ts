/**
 * Lines up copies with no gaps. One of them is to stand for the rest, so braces and operators count
 * here, although an outline lets copies change them.
 */
import type { Node } from '../c/syntax.js';
import { tokenAt, type Token } from '../c/token.js';
import type { TokenRange } from '../semantics/equality.js';
import { isValue } from './spellings.js';

/** A place at which the copies do not all have the same token. */
export interface Column {
  /** The first copy's. */
  token: Token;
  /** Its index in a copy's tokens. */
  position: number;
  values: readonly string[];
}

/** Where two copies differ. Nothing if they differ in more than names and literals. */
export function changesBetween(a: TokenRange, b: TokenRange): number[] | undefined {
  if (a.to - a.from !== b.to - b.from) return undefined;
  const positions: number[] = [];
  for (let position = 0; position < a.to - a.from; position++) {
    const left = tokenAt(a.tokens, a.from + position);
    const right = tokenAt(b.tokens, b.from + position);
    if (left.text === right.text) continue;
    if (!isValue(left) || !isValue(right)) return undefined;
    positions.push(position);
  }
  return positions;
}

export function areInStep(a: Node | undefined, b: Node | undefined): boolean {
  return !!a && a.kind === b?.kind && changesBetween(a, b) !== undefined;
}

/** The copies must be in step. */
export function columnsOf(copies: readonly { tokens: readonly Token[] }[]): Column[] {
  const columns: Column[] = [];
  copies[0]?.tokens.forEach((token, position) => {
    if (copies.every(({ tokens }) => tokenAt(tokens, position).text === token.text)) return;
    const values = copies.map(({ tokens }) => tokenAt(tokens, position).text);
    columns.push({ token, position, values });
  });
  return columns;
}
