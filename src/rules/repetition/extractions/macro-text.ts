/** Writes a copy as the body of a macro. */
import type { CFile } from '../../../c/file.js';
import { widthOf } from '../../../c/layout.js';
import { replace } from '../../../c/span.js';

import { isOperand, nodeOfToken, type Copy } from '../copies.js';
import { braced, styleOf } from '../house-style.js';
import { asBlockComment, indented, linesOf } from '../source-text.js';
import { isInString, isWhole, type Affixed } from '../template.js';

/** A token of the first copy in which a parameter stands. */
export type Slot = Affixed & { parameter: string };

const LONGEST_LINE = 80;

/** The body's lines. It takes a `;` from its caller where the copy ended in one. */
export function macroBodyOf(file: CFile, copy: Copy, slots: readonly Slot[]): string[] {
  const edits = [
    ...slots.map((slot) => replace(slot.token, spellSlot(copy, slot))),
    ...file
      .commentsIn(copy)
      .map((comment) => replace(comment, asBlockComment(file.slice(comment)))),
  ];
  const lines = linesOf(file, copy, edits).filter((line) => line !== '');
  const [first, second] = copy.nodes;
  if (first?.kind === 'expression' && !second) {
    const text = lines.join('\n').replace(/\s*;$/, '');
    return (first.expression.kind === 'call' ? text : `(${text})`).split('\n');
  }
  if (first?.kind === 'case') return lines.join('\n').replace(/;$/, '').split('\n');
  if (!needsWrapper(copy)) return lines;
  const style = styleOf(file);
  const wrapper = braced('do', lines, style, style.blockBraceOnOwnLine);
  return wrapper.with(-1, `} while${style.keywordGap}(0)`);
}

/** Its macro is a `do … while (0)`. */
export function needsWrapper(copy: Copy): boolean {
  const [first, second] = copy.nodes;
  const isExpression = first?.kind === 'expression' && !second;
  return !isExpression && first?.kind !== 'case' && takesSemicolon(copy);
}

/** Whether a call that stands for the copy is followed by `;`. */
export function takesSemicolon({ nodes: [first], tokens }: Copy): boolean {
  if (first?.kind === 'case') return tokens.at(-1)?.text === ';';
  return first?.parent?.kind === 'block';
}

function spellSlot(copy: Copy, slot: Slot): string {
  const { token, prefix, suffix, parameter } = slot;
  if (isInString(slot)) {
    return [`${prefix}"`, `#${parameter}`, `"${suffix}`].filter((part) => part !== '""').join(' ');
  }
  if (!isWhole(slot)) return [prefix, parameter, suffix].filter(Boolean).join('##');
  const node = nodeOfToken(copy, token);
  return node && node.kind !== 'member' && isOperand(node) ? `(${parameter})` : parameter;
}

/** A whole `#define`, on one line if it fits, else with its backslashes in a column. */
export function defineText(file: CFile, head: string, body: readonly string[]): string {
  const oneLine = `#define ${head} ${body.join(' ')}`;
  if (body.length === 1 && oneLine.length <= LONGEST_LINE) return oneLine;
  const lines = [`#define ${head}`, ...indented(body, styleOf(file).indent)];
  const continued = lines.slice(0, -1);
  const column = Math.max(...continued.map(widthOf)) + 1;
  const padded = continued.map((line) => `${line}${' '.repeat(column - widthOf(line))}\\`);
  return [...padded, lines.at(-1)].join('\n');
}
