import type { CFile } from './file.js';
import { overlapping } from './span.js';
import { tokenAt, words, type Token } from './token.js';
import type { Unit } from './unit.js';

export type Language = 'c' | 'c++' | 'assembly';

const ASSEMBLER_DIRECTIVES = words(`
  macro endm section text data globl global align balign p2align set equ type size long word byte
  quad if ifdef endif rept irp pushsection popsection`);
const ACCESS_SPECIFIERS = words('public private protected');
const CPP_STANDARD_HEADER = /^[a-z_]+$/;

const LINKER_SCRIPT = /\.lds?\.h$/;

/** Only the items with a line that starts like this need be lexed, and most files have none. */
const TELLING_START = `[ \\t]*(?:template|namespace|using|class|std|SECTIONS|${[
  ...ACCESS_SPECIFIERS,
  `\\.[ \\t]*(?:${[...ASSEMBLER_DIRECTIVES].join('|')})(?![ \\t]*=)`,
].join('|')})\\b`;
/** One pattern for the first line and the others would be three times slower. */
const TELLING_LINES = [`^${TELLING_START}`, `[\\n/]${TELLING_START}`].map(
  (pattern) => new RegExp(pattern, 'g'),
);

/** What a file named like C really holds, arms meant for other languages apart. */
export function detectLanguage(file: CFile): Language {
  if (LINKER_SCRIPT.test(file.path)) return 'assembly';
  if (file.includes.some(({ angled, name }) => angled && CPP_STANDARD_HEADER.test(name))) {
    return 'c++';
  }
  for (const { tokens } of tellingItems(file)) {
    for (let index = 0; index < tokens.length; index++) {
      if (tokenAt(tokens, index).indent < 0) continue;
      if (startsCppLine(tokens, index)) return 'c++';
      if (startsAssemblyLine(tokens, index)) return 'assembly';
    }
  }
  return 'c';
}

function tellingItems(file: CFile): Set<Unit> {
  const items = TELLING_LINES.flatMap((pattern) => [...file.text.matchAll(pattern)])
    .map((match) => match.index + match[0].length)
    .map((end) => ({ start: end - 1, end }))
    .filter((point) => !file.isInCommentOrDirective(point))
    .flatMap((point) => overlapping(file.items, point));
  return new Set(items);
}

function startsCppLine(tokens: readonly Token[], index: number): boolean {
  const first = tokenAt(tokens, index);
  if (first.kind !== 'identifier') return false;
  const second = tokenAt(tokens, index + 1);
  const third = tokenAt(tokens, index + 2);
  switch (first.text) {
    case 'template':
      return second.text === '<' && first.indent === 0;
    case 'namespace':
      return second.text === '{' || (second.kind === 'identifier' && third.text !== ';');
    case 'using':
      return second.kind === 'identifier';
    case 'class':
      return second.kind === 'identifier' && (first.indent === 0 || third.text === '{');
    default:
      if (second.text !== ':') return false;
      if (third.text === ':') return !third.spaced && !second.spaced && first.text === 'std';
      return ACCESS_SPECIFIERS.has(first.text) && /^(virtual|explicit|~)$/.test(third.text);
  }
}

/** `.section .text`, as against the designator in `.section = 1`; or a linker script. */
function startsAssemblyLine(tokens: readonly Token[], index: number): boolean {
  const first = tokenAt(tokens, index);
  const second = tokenAt(tokens, index + 1);
  if (first.text === 'SECTIONS') return second.text === '{';
  if (first.text !== '.' || !ASSEMBLER_DIRECTIVES.has(second.text)) return false;
  const third = tokenAt(tokens, index + 2);
  const previous = tokenAt(tokens, index - 1).text;
  if (previous === ',' || previous === '{') return false;
  return third.kind !== 'punctuator' || (third.text === '.' && third.spaced && third.indent < 0);
}
