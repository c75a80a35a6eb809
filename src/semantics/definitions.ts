/** Where a function is defined: in the file, in its headers, or anywhere in the repository. */
import type { CFile } from '../c/file.js';
import { memoByKey } from '../c/memo.js';
import { hasSpecifier, topLevelDeclarations } from '../c/scope.js';
import { firstToken } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { occurrencesIn } from '../c/word-index.js';
import type { View } from '../macros/view.js';
import { type Answer, filesDeclaring, isHeaderPath } from '../project/index.js';
import { generatedDefinitions } from './generated.js';

export interface Definition {
  file: CFile;
  unit: Unit;
}

/** From a function's name to its body. */
const HEAD = /\s*\([^;{}]*\{/y;

/** Several are `#if` variants. */
export const definitionsInView = memoByKey((view: View, name: string): Definition[] => {
  const written = view.files.flatMap((file) => definitionsIn(file, name, true));
  if (view.file.language === 'c++' && mayBeOverloads(written)) return [];
  return written.length > 0 ? written : generatedDefinitions(view, name);
});

/** Those that the linker could choose. Several are for different builds or programs. */
export function functionsElsewhere(view: View, name: string): Answer<Definition> {
  const files = filesDeclaring(view, name, (path) => !isHeaderPath(path));
  const found = files.flatMap((file) => definitionsIn(file, name, false));
  // In C++ a name does not tell which function is called.
  return found.filter(({ file }) => view.file.language === 'c' && file.language === 'c');
}

function mayBeOverloads([first, ...others]: readonly Definition[]): boolean {
  return others.some(
    ({ file, unit }) => file !== first?.file || !file.areExclusive(unit.start, first.unit.start),
  );
}

function definitionsIn(file: CFile, name: string, mayBeStatic: boolean): Definition[] {
  const startsBody = (offset: number): boolean => {
    HEAD.lastIndex = offset + name.length;
    return HEAD.test(file.text);
  };
  if (!occurrencesIn(file, name).some(startsBody)) return [];
  const declarations = topLevelDeclarations(file, name).filter(({ role }) => role !== 'member');
  if (!mayBeStatic && declarations.some((each) => hasSpecifier(each, 'static'))) return [];
  return declarations.flatMap(({ declaration }) => {
    const isDefinition = declaration.parent?.kind === 'function';
    const unit = isDefinition && file.unitAt(firstToken(declaration).start);
    return unit ? [{ file, unit }] : [];
  });
}
