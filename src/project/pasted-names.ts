/** Places that may call a macro without spelling its name, by pasting it together with `##`. */
import type { CFile } from '../c/file.js';
import { memo, memoByKey } from '../c/memo.js';
import { occurrencesIn } from '../c/word-index.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { Answer } from './answer.js';
import type { Budget } from './budget.js';
import { filesAt, viewOf } from './files.js';
import { placeAt } from './mentions.js';

/** Between words, on either side of a `_`, and before a number. */
const JOINT = /(?<=[^_])(?=_)|(?<=_)(?=[^_])|(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)/g;
/** A part that more files have, such as `_MASK` or `list`, says nothing of where the name is made. */
const TELLING_IN_AT_MOST = 20;
const LOOK_AROUND = 80;
const IN_PASTING_CALL = /(cat|paste|join|glue)\w*\s*\([^()]*$/i;

/** A part of the name, and the text that must stand beside it for the rest to be pasted on. */
interface Part {
  word: string;
  isPasted: (before: string, after: string) => boolean;
}

/** Whether the name really comes of it is left to the expansion. */
export function pastingUses(view: View, name: string, budget: Budget): Answer<Use> {
  const ofPart = (part: Part): Answer<Use> => {
    const paths = view.repository.fewPathsMentioning(part.word, TELLING_IN_AT_MOST);
    const isTelling = paths !== undefined;
    const found = paths ? filesAt(view, paths) : new Answer(view.files);
    const files = found.filter(({ path }) => path !== view.file.path);
    budget.payForQuestion();
    if (isTelling) for (const file of files.atLeast) budget.payForFile(file);
    return Answer.join([new Answer([view.file]), files]).flatMap((file) =>
      pastedOccurrences(file, part, isTelling).flatMap((offset) =>
        placeAt(file === view.file ? view : viewOf(view, file), offset),
      ),
    );
  };
  return Answer.join(partsOf(name, view.file).map(ofPart));
}

/** The words on either side of each `##` in the file's macros. */
const pastedWordsIn = memo(({ defines }: CFile): Set<string> => {
  const operands = defines.flatMap(({ body }) =>
    body.filter((_, index) => body[index - 1]?.text === '##' || body[index + 1]?.text === '##'),
  );
  return new Set(operands.map(({ text }) => text));
});

/** Where the name may be cut: between its words, and wherever its own file pastes such a part. */
function jointsOf(name: string, file: CFile): number[] {
  const usual = [...name.matchAll(JOINT)].map(({ index }) => index);
  const pasted = pastedWordsIn(file);
  const isJoint = (index: number): boolean =>
    usual.includes(index) || pasted.has(name.slice(0, index)) || pasted.has(name.slice(index));
  return Array.from({ length: name.length - 1 }, (_, index) => index + 1).filter(isJoint);
}

function partsOf(name: string, file: CFile): Part[] {
  return jointsOf(name, file).flatMap((index) => {
    const [head, tail] = [name.slice(0, index), name.slice(index)];
    const nextArgument = (after: string): string | undefined => /^\s*,\s*(\w+)/.exec(after)?.[1];
    const parts: Part[] = [
      {
        word: head,
        isPasted: (before, after) =>
          /^[\s\\]*##/.test(after) ||
          (isArgument(before, after) &&
            (head.endsWith('_') ||
              /^_?\d+$/.test(tail) ||
              IN_PASTING_CALL.test(before) ||
              nextArgument(after) === tail.replace(/^_/, ''))),
      },
      {
        word: tail,
        isPasted: (before, after) =>
          /##[\s\\]*$/.test(before) ||
          (isArgument(before, after) && (tail.startsWith('_') || IN_PASTING_CALL.test(before))),
      },
    ];
    return parts.filter(({ word }) => /^_*[A-Za-z]/.test(word));
  });
}

function isArgument(before: string, after: string): boolean {
  return /[(,][\s\\]*$/.test(before) && /^[\s\\]*[,)]/.test(after);
}

/** A telling part may be any macro's argument: `FIELD(UART_RX)` may make `UART_RX_MASK`. */
function pastedOccurrences(file: CFile, { word, isPasted }: Part, isTelling: boolean): number[] {
  return operandsIn(file, word)
    .filter(
      ({ before, after }) => isPasted(before, after) || (isTelling && isArgument(before, after)),
    )
    .map(({ start }) => start);
}

/** Where the word stands beside a `##` or is a whole argument. Many names share a part. */
const operandsIn = memoByKey((file: CFile, word: string) =>
  occurrencesIn(file, word).flatMap((start) => {
    const end = start + word.length;
    const before = file.text.slice(Math.max(0, start - LOOK_AROUND), start);
    const after = file.text.slice(end, end + LOOK_AROUND);
    const isOperand = /^[\s\\]*(##|[,)])/.test(after) || /##[\s\\]*$/.test(before);
    const isParameter = isOperand && file.unitAt(start)?.define?.parameters?.includes(word);
    return isOperand && !isParameter ? { start, before, after } : [];
  }),
);
