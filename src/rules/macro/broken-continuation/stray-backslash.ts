import { loneBrackets } from '../../../c/brackets.js';
import type { Define } from '../../../c/define.js';
import { SPECIFIER_KEYWORDS } from '../../../c/keywords.js';
import { parseBody } from '../../../c/parser/index.js';
import { replace } from '../../../c/span.js';
import { isWord, tokenAt, words } from '../../../c/token.js';
import { endsWithSemicolon, isEmpty } from '../../../c/tree.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';

const DIRECTIVES = words('define undef include if ifdef ifndef else elif endif pragma');

export function swallowedLine(define: Define): Report | undefined {
  const { body, file } = define;
  const index = body.findIndex((token, at) => token.indent >= 0 && startsForeignLine(define, at));
  if (index < 0) return undefined;
  const line = file.lineOf(tokenAt(body, index).start);
  const before = file.lineSpan(line - 1);
  const backslash = /[ \t]*\\[ \t]*$/.exec(file.slice(before));
  if (!backslash) return undefined;
  const swallowed = file.slice(file.lineSpan(line)).trim();
  return {
    span: define,
    message: `A \`\\\` at the end of ${quote(define.name)} pulls the next line, ${quote(swallowed)}, into the macro.`,
    rewrite: {
      edits: [replace({ start: before.start + backslash.index, end: before.end }, '')],
      safe: false,
    },
  };
}

function startsForeignLine(define: Define, index: number): boolean {
  const { body, file } = define;
  const token = tokenAt(body, index);
  const next = tokenAt(body, index + 1);
  if (token.text === '#') return DIRECTIVES.has(next.text) && define.parameterIndex(next) < 0;
  if (index === 0 || !isWord(token)) return false;
  const line = body.slice(index);
  const isLastLine = file.lineOf(token.start) === file.lineOf(define.end);
  if (!isLastLine || line.some((each) => define.parameterIndex(each) >= 0)) return false;
  const head = body.slice(0, index);
  if (loneBrackets(head).length > 0) return false;

  const last = parseBody(head).statements.at(-1);
  const endsLikeCode = [';', '{', ')'].includes(line.at(-1)?.text ?? '');
  if (!last || !endsLikeCode) return false;
  // `while (0)` and then `POP_WARNINGS()`, with no `;`, is one more line of the body.
  if (line.at(-1)?.text === ')' && token.indent > 0) return false;
  if (last.kind === 'do') return !isEmpty(last.condition) && !endsWithSemicolon(last);
  const declares =
    SPECIFIER_KEYWORDS.has(token.text) || next.kind === 'identifier' || next.text === '*';
  const standsOut = token.indent === 0 && head.every((each) => each.indent !== 0);
  const isComplete = last.kind === 'expression' && last.expression.kind !== 'opaque';
  return declares && standsOut && (isComplete || line.at(-1)?.text !== ';');
}
