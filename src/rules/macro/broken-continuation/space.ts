import type { Define } from '../../../c/define.js';
import { replace } from '../../../c/span.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';

export function spaceAfterBackslash(define: Define): Report | undefined {
  const text = define.file.slice(define);
  if (!text.includes('\\')) return undefined;
  const edits = [...text.matchAll(/\\([ \t]+)(?=[\r\n])/g)].map(({ index, 0: whole }) =>
    replace({ start: define.start + index + 1, end: define.start + index + whole.length }, ''),
  );
  if (edits.length === 0) return undefined;
  return {
    span: define,
    message: `A space follows a \`\\\` in ${quote(define.name)}. gcc warns and joins the lines; other compilers end the macro there.`,
    rewrite: { edits, safe: true },
  };
}
