/** Uses that are not in a C file's code: in directives, in other languages, in arms that we drop. */
import type { Define } from '../c/define.js';
import { enclosingBranches, type Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { lex } from '../c/lexer.js';
import { memo } from '../c/memo.js';
import { overlapping } from '../c/span.js';
import { tokenAt, tokenKey, type Token } from '../c/token.js';
import { occurrencesIn } from '../c/word-index.js';
import { derive } from '../macros/expanded-token.js';
import type { Repository } from '../macros/repository.js';
import type { View } from '../macros/view.js';
import { excerptAt, type Excerpt } from './excerpt.js';
import { Names } from './names.js';
import { nest } from './pieces.js';
import type { Redefinition } from './redefinition.js';
import { runTrial } from './trial.js';
import { BREAKS, SAME, unread, worstOf, type Verdict } from './verdict.js';

const ASSEMBLY_FILE = /\.(s|sx|asm|lds?|dtsi?)(\.\w+)?$/i;
const ONLY_NAMES = /^((el)?ifn?def|undef|error|warning|else|endif)$/;

export interface Mention {
  file: CFile;
  offset: number;
  /** The file's own view if it is C; else the macro's. */
  view: View;
  pinned: readonly Define[];
}

const indexedPaths = memo((repository: Repository) => new Set(repository.pathsMentioning([])));

/** Which files may have the name. The index does not speak for the view's own, which may be rewritten. */
export function searchFor(name: string, { file: own, repository }: View): (file: CFile) => boolean {
  const indexed = indexedPaths(repository);
  const found = new Set(repository.pathsMentioning([name]));
  return ({ path }) => found.has(path) || !indexed.has(path) || path === own.path;
}

export function offsetsOf(file: CFile, name: string): number[] {
  return occurrencesIn(file, name).filter(
    (start) => file.commentsIn({ start, end: start + 1 }).length === 0,
  );
}

/** One in a C file's code counts as the same here: it is a use, and is tried as one. */
export function judgeMention(mention: Mention, name: string, redefinition: Redefinition): Verdict {
  const { file, offset, view } = mention;
  const [directive] = file.directivesIn({ start: offset, end: offset + 1 });
  if (directive && (ONLY_NAMES.test(directive.name) || isDefinitionOf(directive, name)))
    return SAME;
  const branch = directive?.isConditional ? directive.branch?.parent : file.branchAt(offset);
  const deadArms = enclosingBranches(branch).filter(({ dead }) => dead);
  const conditions = deadArms
    .flatMap(({ arms }) => arms.map(({ opener }) => tokenKey(opener.tokens)))
    .join();
  const isAssembly = ASSEMBLY_FILE.test(file.path) || file.language === 'assembly';
  if (isAssembly || /ASSEMBL|_ASM|LINKER/.test(conditions)) {
    return redefinition.movesStatements ? BREAKS : unread('assembly');
  }
  if (file !== view.file || /plusplus|OBJC/.test(conditions)) {
    const verdict = directive
      ? SAME
      : judgeExcerpt(excerptAt(allCodeOf(file), offset, namesAt(mention)), mention, redefinition);
    return worstOf([unread('c++'), verdict]);
  }
  if (deadArms.length > 0) return SAME;
  if (directive) return judgeDirective(directive, mention, redefinition);
  return branch && isDropped(file, offset) ? unread('syntax') : SAME;
}

function isDefinitionOf({ name, subject }: Directive, macro: string): boolean {
  return name === 'define' && subject === macro;
}

const allCodeOf = memo((file: CFile) =>
  nest(lex(file.text).filter((token) => file.directivesIn(token).length === 0)),
);

/** Of two arms that each open a bracket, only the first is read. */
function isDropped(file: CFile, start: number): boolean {
  const tokens = file.unitAt(start)?.tokens ?? [];
  return overlapping(tokens, { start, end: start + 1 }).length === 0;
}

function judgeDirective(
  directive: Directive,
  mention: Mention,
  redefinition: Redefinition,
): Verdict {
  if (directive.name === 'define') return SAME;
  const tokens = withDefinedPainted(directive.tokens);
  const isPath = /^["<]/.test(tokenAt(tokens, 0).text);
  if (directive.isConditional) {
    return judgeExcerpt({ tokens, place: 'parentheses', later: () => [] }, mention, redefinition);
  }
  if (directive.name === 'pragma') return unread('syntax');
  return isPath ? SAME : BREAKS;
}

/** The operand of `defined` is not expanded. */
function withDefinedPainted(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, index) => {
    const previous = tokenAt(tokens, index - 1).text;
    const owner = previous === '(' ? tokenAt(tokens, index - 2).text : previous;
    if (token.text === 'defined') return [];
    return owner === 'defined' ? derive(token, { painted: true }) : token;
  });
}

function judgeExcerpt(excerpt: Excerpt, mention: Mention, redefinition: Redefinition): Verdict {
  return runTrial({ excerpt, names: namesAt(mention) }, redefinition);
}

function namesAt({ file, offset, view, pinned }: Mention): Names {
  return new Names(view, file === view.file ? offset : Infinity, pinned);
}
