/** Places that may call a macro without spelling its name, by pasting it together with `##`. */
import type { CFile } from '../c/file.js';
import { memo, memoByKey } from '../c/memo.js';
import { occurrencesIn } from '../c/word-index.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { useAt } from './possible-uses.js';

/** Between words, on either side of a `_`, and before a number. */
const JOINT = /(?<=[^_])(?=_)|(?<=_)(?=[^_])|(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)/g;
/** A part with a `_` at its joint is written for pasting. A plain word stands in most files. */
const MOST_FILES = { stem: 50, word: 8 };
const LOOK_AROUND = 80;
const IN_PASTING_CALL = /(cat|paste|join|glue)\w*\s*\([^()]*$/i;

/** A part of the name, and the text that must stand beside it for the rest to be pasted on. */
interface Part {
  word: string;
  isStem: boolean;
  isPasted: (before: string, after: string) => boolean;
}

const pathsInView = memo(({ files }: View) => new Set(files.map(({ path }) => path)));

/** Whether the name really comes of it is left to the expansion. */
export const pastingUses = memoByKey(search);

function search(view: View, name: string): readonly Use[] {
  const { repository } = view;
  const near = pathsInView(view);
  return partsOf(name, view.file).flatMap((part) => {
    const paths = repository.pathsMentioning([part.word]);
    const isRare = paths.length <= MOST_FILES[part.isStem ? 'stem' : 'word'];
    const others = paths.filter((path) => path !== view.file.path && (isRare || near.has(path)));
    return [view.file, ...repository.filesAt(others)].flatMap((file) => {
      const offsets = pastedOccurrences(file, part);
      if (offsets.length === 0) return [];
      const own = file === view.file ? view : repository.viewOf(file);
      return offsets.flatMap((offset) => useAt(own, offset));
    });
  });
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
    const isArgument = (before: string, after: string): boolean =>
      /[(,][\s\\]*$/.test(before) && /^[\s\\]*[,)]/.test(after);
    const nextArgument = (after: string): string | undefined => /^\s*,\s*(\w+)/.exec(after)?.[1];
    const parts: Part[] = [
      {
        word: head,
        isStem: head.endsWith('_'),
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
        isStem: tail.startsWith('_'),
        isPasted: (before, after) =>
          /##[\s\\]*$/.test(before) ||
          (isArgument(before, after) && (tail.startsWith('_') || IN_PASTING_CALL.test(before))),
      },
    ];
    return parts.filter(({ word }) => /^_*[A-Za-z]/.test(word));
  });
}

function pastedOccurrences(file: CFile, { word, isPasted }: Part): number[] {
  return occurrencesIn(file, word).filter((start) => {
    const end = start + word.length;
    const before = file.text.slice(Math.max(0, start - LOOK_AROUND), start);
    return isPasted(before, file.text.slice(end, end + LOOK_AROUND));
  });
}
