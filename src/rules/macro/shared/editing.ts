/** Edits to a definition that keep its layout. */
import type { Define } from '../../../c/define.js';
import { tailOf } from '../../../c/flow.js';
import { indentUnitOf, realignBackslashes } from '../../../c/layout.js';
import { editedSlice, insert, replace, type Edit } from '../../../c/span.js';
import type { Statement } from '../../../c/syntax.js';
import { tokenAt, type Token } from '../../../c/token.js';
import { lastToken } from '../../../c/tree.js';

/** The edits as one for their whole lines, with the backslashes back in their column. */
export function aligned({ file }: Define, edits: readonly Edit[]): Edit[] {
  const offsets = edits.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  const { start } = file.lineSpan(file.lineOf(offsets[0] ?? 0));
  const { end } = file.lineSpan(file.lineOf(offsets.at(-1) ?? 0));
  const text = editedSlice(file.text, { start, end }, edits).replaceAll('\r\n', '\n');
  return [{ start, end, text: realignBackslashes(file, { start, end }, text) }];
}

/** Removes the semicolons that end the body, with the space before them. */
export function withoutFinalSemicolons({ body }: Define): Edit[] {
  const last = body.findLastIndex((token) => token.text !== ';');
  return body.slice(last + 1).map((semicolon, index) => {
    const previous = tokenAt(body, last + index);
    const hasOnlySpaceBefore = semicolon.start - previous.end <= 1;
    return replace(
      { start: hasOnlySpaceBefore ? previous.end : semicolon.start, end: semicolon.end },
      '',
    );
  });
}

const WRAPPERS = {
  'do-while': { before: 'do {', after: '} while (0)' },
  braces: { before: '{', after: '}' },
};

export type Wrapper = keyof typeof WRAPPERS;

/** Puts the body in `do { … } while (0)`. `statements` are its statements, without empty ones. */
export function wrapped(
  define: Define,
  statements: readonly Statement[],
  wrapper: Wrapper,
): Edit[] {
  const [first] = statements;
  const last = statements.at(-1);
  if (!first || !last) return [];
  const { body } = define;
  const open = tokenAt(body, 0);
  const close = lastToken(last);
  const strays = body
    .filter((token) => token.start >= close.end)
    .map((token) => replace(token, ''));
  if (first === last && first.kind === 'block') {
    const gap = open.start === define.headEnd ? ' ' : '';
    return [insert(open.start, `${gap}do `), insert(close.end, ' while (0)'), ...strays];
  }
  const semicolon = close.text === ';' || endsInBlock(last) ? '' : ';';
  if (!body.some((token) => token.indent >= 0)) {
    const { before, after } = WRAPPERS[wrapper];
    return [
      insert(open.start, `${before} `),
      insert(close.end, `${semicolon} ${after}`),
      ...strays,
    ];
  }
  return [...wrappedOnOwnLines(define, close, semicolon, wrapper), ...strays];
}

function endsInBlock(statement: Statement): boolean {
  const last = tailOf(statement).at(-1);
  return last?.kind === 'block';
}

function wrappedOnOwnLines(
  define: Define,
  close: Token,
  semicolon: string,
  wrapper: Wrapper,
): Edit[] {
  const { before, after } = WRAPPERS[wrapper];
  const { file, body } = define;
  const open = tokenAt(body, 0);
  const lineStarts = body.filter((token) => token.indent >= 0 && token.start <= close.start);
  const step = indentUnitOf(file);
  const outer = open.indent >= 0 ? file.indentationAt(open.start) : step;
  const shallowest = lineStarts.reduce(
    (a, b) => (b.indent < a.indent ? b : a),
    lineStarts[0] ?? open,
  );
  const base = open.indent >= 0 ? outer : file.indentationAt(shallowest.start);

  const edits: Edit[] = [];
  if (open.indent >= 0) {
    edits.push(insert(open.start, `${before} \\\n${outer}${step}`));
  } else {
    const gap = /^\s*$/.test(file.slice({ start: define.headEnd, end: open.start }));
    const space = { start: gap ? define.headEnd : open.start, end: open.start };
    edits.push(replace(space, ` \\\n${outer}${before} \\\n${outer}${step}`));
  }
  for (let line = file.lineOf(open.start) + 1; line <= file.lineOf(close.start); line++) {
    const { start } = file.lineSpan(line);
    const indentation = file.indentationAt(start);
    const isInsideToken = body.some((token) => token.start < start && start < token.end);
    if (isInsideToken || /^\s*\\?$/.test(file.slice(file.lineSpan(line)))) continue;
    const deeper = indentation.startsWith(base) ? indentation.slice(base.length) : '';
    edits.push(replace({ start, end: start + indentation.length }, outer + step + deeper));
  }
  return [...edits, insert(close.end, `${semicolon} \\\n${outer}${after}`)];
}
