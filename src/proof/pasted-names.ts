/** Places that may call a macro without spelling its name, by pasting it together with `##`. */
import type { CFile } from '../c/file.js';
import { firstIndexWhere } from '../c/span.js';
import { tokenAt } from '../c/token.js';
import { occurrencesIn } from '../c/word-index.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';

/** Between words, on either side of a `_`, and before a number. */
const JOINT = /(?<=[^_])(?=_)|(?<=_)(?=[^_])|(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)/g;
/** A part with a `_` at its joint is written for pasting. A plain word stands in most files. */
const MOST_FILES = { stem: 50, word: 8 };
const LOOK_AROUND = 80;

/** A part of the name, and the text that must stand beside it for the rest to be pasted on. */
interface Part {
  word: string;
  isStem: boolean;
  isPasted: (before: string, after: string) => boolean;
}

/** Whether the name really comes of it is left to the expansion. */
export function pastingUses(view: View, name: string): Use[] {
  const { repository } = view;
  return partsOf(name).flatMap((part) => {
    const paths = repository.pathsMentioning([part.word]);
    const isRare = paths.length <= MOST_FILES[part.isStem ? 'stem' : 'word'];
    const near = new Set(view.files.map(({ path }) => path));
    const others = paths.filter((path) => path !== view.file.path && (isRare || near.has(path)));
    return [view.file, ...repository.filesAt(others)].flatMap((file) => {
      const offsets = pastedOccurrences(file, part);
      if (offsets.length === 0) return [];
      const own = file === view.file ? view : repository.viewOf(file);
      return offsets.flatMap((offset) => useAt(own, offset));
    });
  });
}

function partsOf(name: string): Part[] {
  return [...name.matchAll(JOINT)].flatMap(({ index }) => {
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
            (head.endsWith('_') || nextArgument(after) === tail.replace(/^_/, ''))),
      },
      {
        word: tail,
        isStem: tail.startsWith('_'),
        isPasted: (before, after) =>
          /##[\s\\]*$/.test(before) || (tail.startsWith('_') && isArgument(before, after)),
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

function useAt(view: View, offset: number): Use[] {
  const unit = view.file.unitAt(offset);
  if (!unit) return [];
  const { tokens } = unit;
  const token = tokenAt(
    tokens,
    firstIndexWhere(tokens, ({ end }) => end > offset),
  );
  const isParameter = unit.define?.parameters?.includes(token.text) ?? false;
  if (token.start > offset || isParameter) return [];
  return [{ view, unit, token, call: undefined, certain: false, through: [] }];
}
