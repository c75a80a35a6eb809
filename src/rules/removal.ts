/** Edits that take a copy out and leave tidy code. */
import type { CFile } from '../c/file.js';
import { localAt } from '../c/scope.js';
import { replace, type Edit, type Span } from '../c/span.js';
import type { Expression, Name, Node } from '../c/syntax.js';
import { tokenAt } from '../c/token.js';
import { descendants, isInside, spanOf, withParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { usesOf } from '../semantics/access.js';
import { spanOfRun } from '../siblings/repeats.js';

/** Takes whole lines with it when it has them to itself. */
export function removal(file: CFile, span: Span): Edit[] {
  const first = file.lineOf(span.start);
  const last = file.lineOf(span.end);
  const before = file.text.slice(file.lineSpan(first).start, span.start);
  const after = file.text.slice(span.end, file.lineSpan(last).end);
  if (before.trim() !== '') {
    const start = span.start - (before.length - before.trimEnd().length);
    return [replace({ start, end: span.end }, '')];
  }
  if (!/^\s*(\/\/.*|\/\*((?!\*\/).)*\*\/\s*)?\\?$/.test(after)) {
    const end = span.end + (after.length - after.trimStart().length);
    return [replace({ start: span.start, end }, '')];
  }
  const above = file.lineSpan(Math.max(first - 1, 1));
  const continuation = /\s*\\$/.exec(file.slice(above));
  if (continuation && first > 1 && !after.endsWith('\\')) {
    // It ends a macro, which the line above must now do.
    return [replace({ start: above.start + continuation.index, end: span.end }, '')];
  }
  const isBlank = (line: number): boolean => file.slice(file.lineSpan(line)).trim() === '';
  const next = first > 1 && isBlank(first - 1) && isBlank(last + 1) ? last + 2 : last + 1;
  return [replace({ start: file.lineSpan(first).start, end: file.lineSpan(next).start }, '')];
}

/** Removes adjacent items of an initializer, with a comma. */
export function itemRemoval(file: CFile, items: readonly Node[]): Edit[] | undefined {
  const [first, last] = [items[0] as Node, items.at(-1) as Node];
  const { start, end } = spanOfRun(items);
  const after = tokenAt(last.tokens, last.to);
  if (after.text === ',') return plainRemoval(file, { start, end: after.end });
  const comma = tokenAt(first.tokens, first.from - 1);
  const span = { start: comma.start, end };
  return file.commentsIn(span).length > 0
    ? plainRemoval(file, { start, end })
    : joinedRemoval(file, span);
}

/** Removes an operand of a chain, with the operator that joins it on. */
export function operandRemoval(file: CFile, operand: Expression): Edit[] | undefined {
  const { parent } = withParentheses(operand);
  if (parent?.kind !== 'binary') return undefined;
  const [left, right] = [spanOf(parent.left), spanOf(parent.right)];
  return isInside(operand, parent.right)
    ? joinedRemoval(file, { start: left.end, end: right.end })
    : joinedRemoval(file, { start: left.start, end: right.start });
}

function plainRemoval(file: CFile, span: Span): Edit[] | undefined {
  return file.hasConditionalIn(span) ? undefined : removal(file, span);
}

/** Removes exactly the span, unless that would lose a comment or a directive. */
export function joinedRemoval(file: CFile, span: Span): Edit[] | undefined {
  const isBare = file.commentsIn(span).length === 0 && !file.hasConditionalIn(span);
  return isBare ? [replace(span, '')] : undefined;
}

/** Whether a local is read only in the node. Without it, `-Wall -Werror` would stop the build. */
export function holdsLastUse(unit: Unit, root: Node): boolean {
  const isReadElsewhere = (use: Name): boolean =>
    !isInside(use, root) && !(use.parent?.kind === 'assignment' && use.parent.left === use);
  return descendants([root]).some(
    (node) =>
      node.kind === 'name' &&
      localAt(unit, node, node.name)?.role === 'local' &&
      !usesOf(unit, node.name).some(isReadElsewhere),
  );
}
