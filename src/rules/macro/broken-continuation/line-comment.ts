import type { Define } from '../../../c/define.js';
import { replace } from '../../../c/span.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';
import { aligned } from '../shared/editing.js';

export function swallowingComment(define: Define): Report | undefined {
  const { file } = define;
  const comment = file.commentsIn(define).at(-1);
  if (comment?.end !== define.end || !file.text.startsWith('//', comment.start)) return undefined;
  const lines = file.slice(comment).split(/\r?\n/);
  if (!lines.slice(1).some((line) => !/^\s*(\/\/|\\?\s*$)/.test(line))) return undefined;

  const edits = [...file.slice(comment).matchAll(/\/\/(.*?)[ \t]*(?=\\[ \t]*\r?\n)/g)].map(
    (match) => {
      const start = comment.start + match.index;
      const gap = /[ \t]*$/.exec(match[0])?.[0] ?? '';
      return replace({ start, end: start + match[0].length }, `/*${match[1]} */${gap || ' '}`);
    },
  );
  const isPlain =
    !/\*\/|\/\*|"/.test(lines.join('').replace(/\/\*.*?\*\/|"[^"/]*"/g, '')) &&
    !/\*\//.test(lines[0] ?? '');
  return {
    span: define,
    message: `The \`//\` comment in ${quote(define.name)} ends in \`\\\`, so it swallows the lines after it.`,
    rewrite: isPlain ? { edits: aligned(define, edits), safe: false } : undefined,
  };
}
