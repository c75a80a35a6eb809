/** Functions that a macro defines, as `DEFINE_READER(le32)` does `get_le32`. */
import { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { tokenKey } from '../c/token.js';
import { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { filesDeclaring, isHeaderPath, viewOf } from '../project/index.js';
import type { Definition } from './definitions.js';
import { expandInPlace } from './expanded.js';

interface Generator {
  macro: string;
  offset: number;
  /** The names among its arguments. */
  words: string[];
}

/** A call at the start of a line. Text is searched, so that no header has to be lexed for this. */
const CALL = /^(\w+) ?\(([^;{}]{1,200}?)\)(;|\s*\{.*)?[ \t]*$/gm;
const MOST_TRIED = 8;
const MOST_TOKENS = 20_000;

const generatorsIn = memo((file: CFile): Generator[] =>
  Array.from(file.text.matchAll(CALL), ({ 1: macro = '', 2: list = '', index }) => ({
    macro,
    offset: index,
    words: list.match(/\w{2,}/g) ?? [],
  })),
);

const knownFunctions = memo<View, Map<Generator, Unit[]>>(() => new Map());

/** The name must hold one of the macro's arguments, or the macro is not tried. */
export function generatedDefinitions(view: View, name: string): Definition[] {
  const likely = likelyGenerators(view, name);
  return likely.slice(0, MOST_TRIED).flatMap(({ file, generator }) => {
    const known = knownFunctions(view);
    const functions = known.get(generator) ?? functionsOf(view, file, generator);
    known.set(generator, functions);
    return functions.filter((unit) => unit.name === name).map((unit) => ({ file, unit }));
  });
}

/** The same in other `.c` files, found by the name, or by what a macro in view makes its prototype from. */
export function generatedElsewhere(view: View, name: string): Definition[] {
  const parts = likelyGenerators(view, name).flatMap(({ generator }) => generator.words);
  const words = [...new Set([name, ...parts.filter((word) => name.includes(word))])];
  const mayGenerate = (file: CFile): boolean =>
    generatorsIn(file).some((each) => each.words.some((word) => words.includes(word)));
  const declaring = words.flatMap(
    (word) => filesDeclaring(view, word, (path) => !isHeaderPath(path)).allInReach ?? [],
  );
  return [...new Set(declaring)]
    .filter(mayGenerate)
    .flatMap((file) => generatedDefinitions(viewOf(view, file), name))
    .filter(({ file, unit }) => !file.isHeader && !isStatic(unit));
}

function isStatic({ statements: [definition] }: Unit): boolean {
  const specifiers = definition?.kind === 'function' ? definition.head.specifiers : [];
  return specifiers.some(({ text }) => text === 'static');
}

const generatorsInView = memo((view: View) =>
  view.files.flatMap((file) =>
    generatorsIn(file)
      .filter(({ macro }) => view.macros.mayDefine(macro))
      .map((generator) => ({ file, generator })),
  ),
);

function likelyGenerators(view: View, name: string): { file: CFile; generator: Generator }[] {
  const isInName = (word: string): boolean => name.includes(word);
  return generatorsInView(view).filter(({ generator }) => generator.words.some(isInName));
}

function functionsOf(view: View, file: CFile, { offset }: Generator): Unit[] {
  const item = file.unitAt(offset);
  if (!item || item.kind === 'macro' || item.start !== offset) return [];
  const variants = (name: string): ReturnType<View['macros']['variants']> =>
    view.macros.variants(name, file === view.file ? offset : Infinity);
  const { tokens } = expandInPlace(item.tokens, variants, MOST_TOKENS);
  // Items are found in text, but the tokens that are kept must point into the real file.
  let to = 0;
  return new CFile(file.path, tokenKey(tokens)).items.flatMap((each) => {
    const own = tokens.slice(to, (to += each.tokens.length));
    return each.kind === 'function' ? new Unit('function', item, () => own) : [];
  });
}
