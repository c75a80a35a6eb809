/** The names that files give to types, found without parsing the rest of them. */
import type { CFile } from '../file.js';
import { lex } from '../lexer.js';
import { memo, memoByKey } from '../memo.js';
import { topLevelDeclarations } from '../scope.js';
import { occurrences, occurrencesIn } from '../word-index.js';
import { parseTopLevel } from './index.js';
import type { TypeNames } from './input.js';

const BRACE_OR_END = /\/\*[^]*?\*\/|\/\/.*|[{};]/g;
/** `int name;`, `int name(`, `int (name)(` and `(*name)(`, from the name. */
const DECLARED_NAME = /(?<=[\w*]\s*)\w+\s*[;=,[(]|(?<=\(\*|[\w*] ?\()\w+\) ?\(/y;
/** In characters, without a struct's body. More means that the `;` is missing. */
const LONGEST_TYPEDEF = 1000;

/** The first file is the one that includes the others. */
export function typeNamesIn(files: readonly CFile[]): TypeNames {
  const known = new Map<string, boolean>();
  const isTypedef = (name: string): boolean => {
    let isType = known.get(name);
    if (isType === undefined) {
      isType = files.some((file) => typedefsOf(file).has(name));
      known.set(name, isType);
    }
    return isType;
  };
  const isValue = (name: string): boolean =>
    !isTypedef(name) && files.some((file) => declaresValue(file, name));
  const [first] = files;
  // A header in C may hold macros for C++, so there the tokens must tell.
  const isOpen = first?.isHeader && first.language === 'c';
  return Object.assign(isTypedef, {
    isValue,
    isCpp: isOpen ? undefined : first?.language === 'c++',
  });
}

/** The text is tested first, so that the many items that only use a type are not parsed. */
const declaresValue = memoByKey((file: CFile, name: string): boolean => {
  const mayDeclare = (start: number): boolean => {
    DECLARED_NAME.lastIndex = start;
    return DECLARED_NAME.test(file.text);
  };
  return (
    occurrencesIn(file, name).some(mayDeclare) &&
    topLevelDeclarations(file, name).some(({ role }) => role !== 'member')
  );
});

const typedefsOf = memo((file: CFile): ReadonlySet<string> => {
  const names = new Set<string>();
  let done = 0;
  for (const start of occurrences(file.text, 'typedef')) {
    const point = { start, end: start + 1 };
    if (start < done || file.isInCommentOrDirective(point)) continue;
    const { declarators, end } = outsideBraces(file.text, start);
    done = end;
    if (end - declarators > LONGEST_TYPEDEF) continue;
    const text = (declarators > start ? 'int ' : '') + file.text.slice(declarators, end);
    const [declaration] = parseTopLevel(lex(text, 0, text.length, [], file)).statements;
    if (declaration?.kind !== 'declaration') continue;
    for (const { name } of declaration.declarators) if (name) names.add(name.text);
  }
  return names;
});

/** Where the declaration at `start` ends, and where its part after any struct body starts. */
function outsideBraces(text: string, start: number): { declarators: number; end: number } {
  let declarators = start;
  let depth = 0;
  BRACE_OR_END.lastIndex = start;
  for (let match = BRACE_OR_END.exec(text); match; match = BRACE_OR_END.exec(text)) {
    const end = BRACE_OR_END.lastIndex;
    if (match[0] === ';' && depth <= 0) return { declarators, end };
    if (match[0] === '{') depth++;
    if (match[0] === '}' && --depth === 0) declarators = end;
  }
  return { declarators, end: text.length };
}
