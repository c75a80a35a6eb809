/** Which language a file is written in. */
import { enclosingBranches } from './directives.js';
import type { CFile } from './file.js';
import { lex } from './lexer.js';
import { tokenAt, words, type Token } from './token.js';

export type Language = 'c' | 'c++' | 'assembly';

/** What a piece of text was written in. */
export interface HasLanguage {
  readonly language: Language;
}

const CPP_PATH = /\.(cc|cpp|cxx|c\+\+|hh|hpp|hxx|h\+\+|ipp|tpp|tcc|ino)$/i;
const TRANSLATION_UNIT = /\.(c|cc|cpp|cxx|c\+\+|ino)$/i;

const ASSEMBLER_DIRECTIVES = words(`
  macro endm section text data globl global align balign p2align set equ type size long word byte
  quad if ifdef endif rept irp pushsection popsection`);
const LINKER_SCRIPT = /\.lds?\.h$/;

const CPP_INCLUDE = /^#\s*include\s*(<[a-z_]+>|<Q\w+>|["<][^">]+\.(hh|hpp|hxx)[">])/;

const CPP_HINTS = ['::', 'namespace ', 'template', 'class '];

/** Lines that start in a way that C's never do. */
const CPP_LINES = [
  /template\s*<|namespace\s*(?:\w[\w:]*\s*)?\{|std::|(?:using|virtual|explicit)[ \t]+\w/,
  /class\s+\w[\w \t]*(?:;|\s*[{:])|enum[ \t]+class[ \t]+\w/,
  /(?:public|protected|private)[ \t]*:\s*[A-Za-z~/]|~\w+\(\)\s*[{;=]/,
].map(({ source }) => source);
const ASSEMBLY_LINE = `SECTIONS\\b|\\.[ \\t]*(?:${[...ASSEMBLER_DIRECTIVES].join('|')})\\b(?![ \\t]*=)`;
const TELLING_START = `[ \\t]*(?=${CPP_LINES.join('|')}|${ASSEMBLY_LINE})`;
/** One pattern for the first line and the others would be three times slower. */
const TELLING_LINES = [`^${TELLING_START}`, `[\\n/]${TELLING_START}`].map(
  (pattern) => new RegExp(pattern, 'g'),
);

/** `a::b`, `(const T &x)`, `f() const;`, `struct a : b {` and `_cast<`, each from its punctuator. */
const CPP_PHRASE =
  /:(?:(?<=\w:)(?<!\[\[\w+:):[\w~]|(?<=\bstruct \w+ ?:) ?\w[\w ]*\s*\{)|&(?<=[(,] ?(?:const \w+|\w+ const) ?&)|\)\s*const\s*[{;]|<(?<=_cast<)/g;

/** How far to look on either side of a telling place, in characters. */
const NEARBY = 200;

/** It is compiled, and not included by others. */
export function isTranslationUnit(path: string): boolean {
  return TRANSLATION_UNIT.test(path);
}

/** By its name, or else by what it holds outside the arms that a C compiler never sees. */
export function detectLanguage(file: CFile): Language {
  const { path, text } = file;
  if (CPP_PATH.test(path)) return 'c++';
  if (LINKER_SCRIPT.test(path)) return 'assembly';
  // Far quicker than the patterns, and nearly all `.c` files stop here.
  if (!file.isHeader && !CPP_HINTS.some((hint) => text.includes(hint))) {
    return includesCpp(file) ? 'c++' : 'c';
  }
  for (const match of TELLING_LINES.flatMap((pattern) => [...text.matchAll(pattern)])) {
    const start = match.index + match[0].length;
    if (file.isInCommentOrDirective({ start, end: start + 1 })) continue;
    if (file.branchAt(start)?.isDeadIn('c')) continue;
    const { tokens, index } = tokensAround(file, start);
    if (index < 0 || tokenAt(tokens, index).indent < 0) continue;
    if (!/^(\.|SECTIONS)$/.test(tokenAt(tokens, index).text)) return 'c++';
    if (startsAssemblyLine(tokens, index)) return 'assembly';
  }
  return includesCpp(file) || (file.isHeader && hasCppPhrase(file)) ? 'c++' : 'c';
}

function includesCpp(file: CFile): boolean {
  return file.directives.some(
    (each) =>
      each.name === 'include' && !each.branch?.isDeadIn('c') && CPP_INCLUDE.test(file.slice(each)),
  );
}

/** Only what every build sees counts: `#if HAVE_CXX` may guard a part of a header in C. */
function hasCppPhrase(file: CFile): boolean {
  const first = file.directives.find(({ isConditional }) => isConditional);
  return [...file.text.matchAll(CPP_PHRASE)].some(({ index: start }) => {
    if (file.isInCommentOrDirective({ start, end: start + 1 })) return false;
    const [arm, outer] = enclosingBranches(file.branchAt(start));
    const isIncludeGuard = arm?.opener === first && arm?.opener.name === 'ifndef';
    return (!arm || (isIncludeGuard && !outer)) && tokensAround(file, start).index >= 0;
  });
}

/** The tokens from the line before, and which of them starts at the offset: none does in a string. */
function tokensAround(file: CFile, offset: number): { tokens: Token[]; index: number } {
  const { text } = file;
  const lineBefore = text.lastIndexOf('\n', text.lastIndexOf('\n', offset) - 1);
  const from = Math.max(lineBefore, offset - NEARBY, 0);
  const start = file.commentsIn({ start: from, end: from + 1 })[0]?.start ?? from;
  const tokens = lex(text, start, Math.min(offset + NEARBY, text.length));
  return { tokens, index: tokens.findIndex((token) => token.start === offset) };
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
