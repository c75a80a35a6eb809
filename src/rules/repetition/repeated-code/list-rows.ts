/** The rows of an enum or a table, with the values and comments that an X-macro list must keep. */
import type { CFile } from '../../../c/file.js';
import { valueOf } from '../../../c/integers.js';
import type { Span } from '../../../c/span.js';
import type { Declarator, Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import { keyOf, spanOf, textOf } from '../../../c/tree.js';

export interface Rows extends Span {
  /** For each row, the comments on the lines above it and those after it on its own. */
  comments: { above: Span[]; after: Span[] }[];
  hasLastComma: boolean;
}

/** From the first row's comments to the last's. Undefined if a row has a comment inside it. */
export function rowsOf(file: CFile, nodes: readonly Node[]): Rows | undefined {
  const [first] = nodes;
  const last = nodes.at(-1);
  if (!first || !last || nodes.some((node) => file.commentsIn(spanOf(node)).length > 0)) {
    return undefined;
  }
  const isOnLineOf = (offset: number, comment: Span): boolean =>
    file.lineOf(comment.start) === file.lineOf(offset);
  const comments = nodes.map((node) => {
    const { start, end } = spanOf(node);
    const previous = tokenAt(node.tokens, node.from - 1);
    const next = tokenAt(node.tokens, node.to + Number(isFollowedByComma(node)));
    const before = file.commentsIn({ start: previous.end, end: start });
    const behind = file.commentsIn({ start: end, end: next.start });
    return {
      above: before.filter((comment) => !isOnLineOf(previous.end, comment)),
      after: behind.filter((comment) => isOnLineOf(end, comment)),
    };
  });
  const hasLastComma = isFollowedByComma(last);
  const start = (comments[0]?.above[0] ?? spanOf(first)).start;
  const lastToken = tokenAt(last.tokens, last.to - Number(!hasLastComma));
  const end = Math.max(lastToken.end, comments.at(-1)?.after.at(-1)?.end ?? 0);
  const kept = comments.flatMap(({ above, after }) => [...above, ...after]);
  const losesComment = file.commentsIn({ start, end }).length > kept.length;
  return losesComment ? undefined : { start, end, comments, hasLastComma };
}

function isFollowedByComma({ tokens, to }: Node): boolean {
  return tokenAt(tokens, to).text === ',';
}

/**
 * A value for each enumerator, or none if they only count from zero. Where some have a value, the
 * others' are spelled out; undefined if those are not known.
 */
export function valuesOf(enumerators: readonly Declarator[]): string[] | undefined {
  const [first, ...rest] = enumerators.map(({ initializer }) => initializer);
  if (!rest.some(Boolean) && (!first || keyOf(first) === '0')) return [];
  const values: string[] = [];
  let next: bigint | undefined = 0n;
  for (const { initializer } of enumerators) {
    if (initializer) {
      const isNumber = /^(- )?(\d{1,9}|0x[\da-f]{1,7})$/i.test(keyOf(initializer));
      next = isNumber ? valueOf(initializer) : undefined;
    }
    const value = initializer ? textOf(initializer) : next?.toString();
    if (value === undefined) return undefined;
    values.push(value);
    if (next !== undefined) next++;
  }
  return values;
}
