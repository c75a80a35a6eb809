/** Uses that are not in a C file's code: in directives, in other languages, in arms that we drop. */
import type { Define } from '../c/define.js';
import { enclosingBranches, type Branch, type Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { overlapping } from '../c/span.js';
import { tokenAt, tokenKey, type Token } from '../c/token.js';
import { occurrencesIn } from '../c/word-index.js';
import { derive } from '../macros/expanded-token.js';
import type { View } from '../macros/view.js';
import type { UseExcerpt } from './excerpt.js';
import { Names } from './names.js';
import type { Redefinition } from './redefinition.js';
import { runTrial, type Tally } from './trial.js';
import { BREAKS, SAME, unread, type Verdict } from './verdict.js';

const ASSEMBLY_FILE = /\.(s|sx|asm|lds?|dtsi?)(\.\w+)?$/i;
const ONLY_NAMES = /^((el)?ifn?def|undef|error|warning|else|endif)$/;

export interface Mention {
  file: CFile;
  offset: number;
  /** The file's own view if it is C; else the macro's. */
  view: View;
  pinned: readonly Define[];
  tally: Tally;
}

/** A quick test. In a file's own view, `judgeMention` finds nothing in the rest of the text. */
export function mayMention(file: CFile, name: string): boolean {
  return textOutsideUnits(file).includes(name);
}

/** All but a C file's live `#define`s, and the code that is surely kept: that of live first arms. */
const textOutsideUnits = memo((file: CFile): string => {
  if (isAssembly(file)) return file.text;
  const parts: string[] = [];
  file.directives.forEach(({ name, branch, start, end }, index, all) => {
    if (name !== 'define' || branch?.dead) parts.push(file.text.slice(start, end));
    if (mayBeLeftOut(branch)) parts.push(file.text.slice(end, all[index + 1]?.start));
  });
  return parts.join('\n');
});

function mayBeLeftOut(branch: Branch | undefined): boolean {
  return !!branch && (branch.dead || branch !== branch.arms[0] || mayBeLeftOut(branch.parent));
}

function isAssembly({ path, language }: CFile): boolean {
  return ASSEMBLY_FILE.test(path) || language === 'assembly';
}

export function offsetsOf(file: CFile, name: string): number[] {
  return occurrencesIn(file, name).filter((start) => !file.isInComment(start));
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
  const isAssembled = isAssembly(file) || /ASSEMBL|_ASM|LINKER/.test(conditions);
  if (isAssembled || file !== view.file || /plusplus|OBJC/.test(conditions)) {
    // Parentheses seldom stop code from compiling. A wrapper, or the loss of a `;`, often does.
    return redefinition.movesStatements ? BREAKS : unread(isAssembled ? 'assembly' : 'c++');
  }
  if (deadArms.length > 0) return SAME;
  if (directive) return judgeDirective(directive, mention, redefinition);
  return branch && isDropped(file, offset) ? unread('syntax') : SAME;
}

function isDefinitionOf({ name, subject }: Directive, macro: string): boolean {
  return name === 'define' && subject === macro;
}

/** Of two arms that each open a bracket, only the first is read. */
function isDropped(file: CFile, start: number): boolean {
  const tokens = file.unitAt(start)?.tokens ?? [];
  return overlapping(tokens, { start, end: start + 1 }).length === 0;
}

function judgeDirective(
  directive: Directive,
  { view, offset, pinned, tally }: Mention,
  redefinition: Redefinition,
): Verdict {
  if (directive.name === 'define') return SAME;
  const tokens = withDefinedPainted(directive.tokens);
  const isPath = /^["<]/.test(tokenAt(tokens, 0).text);
  if (directive.isConditional) {
    const excerpt: UseExcerpt = { tokens, place: 'parentheses', later: () => [] };
    return runTrial({ excerpt, names: new Names(view, offset, pinned), tally }, redefinition);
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
