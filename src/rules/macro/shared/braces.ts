import type { CFile } from '../../../c/file.js';
import { insert, type Edit } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { tokenAt } from '../../../c/token.js';
import { firstToken, spanOf } from '../../../c/tree.js';

/** Braces for the unbraced body of an `if`, an `else` or a loop. */
export function bracesAround(file: CFile, body: Node): Edit[] {
  const { start, end } = spanOf(body);
  const head = tokenAt(body.tokens, body.from - 1);
  const next = tokenAt(body.tokens, body.to);
  const lineEnd = file.lineSpan(file.lineOf(end)).end;
  const commentRunsOn = file.isInComment(lineEnd);
  const hasOwnLines = firstToken(body).indent >= 0 && next.indent >= 0 && !commentRunsOn;
  if (!hasOwnLines) return [insert(start, '{ '), insert(end, ' }')];
  const indentation = file.indentationAt(spanOf(body.parent ?? body).start);
  const close =
    next.text === 'else' ? insert(next.start, '} ') : insert(lineEnd, `\n${indentation}}`);
  return [insert(head.end, ' {'), close];
}
