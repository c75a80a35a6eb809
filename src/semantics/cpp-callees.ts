/** Which function a call reaches in C++, where a name may stand for many. */
import { baseTypeOf, hasSpecifier, topLevelDeclarations, type Variable } from '../c/scope.js';
import type { CFile } from '../c/file.js';
import type { Call } from '../c/syntax.js';
import { firstToken, withoutParentheses } from '../c/tree.js';
import { filesMentioning, isHeaderPath } from '../project/index.js';
import { calleesOf } from './cpp.js';
import type { Definition } from './definitions.js';
import type { Site } from './site.js';
import type { Storages } from './storage.js';

/** Nothing unless one function fits the call, no class may override it, and its body is found. */
export function soleDefinitionOf(
  site: Site,
  storages: Storages,
  call: Call,
): Definition | undefined {
  const fitting = calleesOf(site, call);
  const [first] = fitting;
  if (!first || fitting.some((each) => signatureOf(each) !== signatureOf(first))) return undefined;
  if (fitting.some(isVirtual) || isOnOwnObject(storages, call)) return undefined;
  const { view } = site;
  const definitionsIn = (file: CFile): Definition[] =>
    topLevelDeclarations(file, first.name).flatMap((each) => {
      const { declaration } = each;
      const isBody =
        declaration.parent?.kind === 'function' && signatureOf(each) === signatureOf(first);
      const unit = isBody && file.unitAt(firstToken(declaration).start);
      // A method of a class that is one unit has no unit of its own.
      return unit && unit.kind === 'function' ? { file, unit } : [];
    });
  const inView = view.files.flatMap(definitionsIn);
  const words = [first.name, first.className].filter(Boolean);
  const found =
    inView.length > 0
      ? inView
      : filesMentioning(view, words, (path) => !isHeaderPath(path)).flatMap(definitionsIn)
          .allInReach;
  return found?.length === 1 ? found[0] : undefined;
}

function signatureOf(variable: Variable): string {
  const types = (variable.declarator.parameters ?? []).map((declaration) => {
    const pointers = declaration.declarators[0]?.pointers ?? 0;
    return `${baseTypeOf({ ...variable, declaration })}${'*'.repeat(pointers)}`;
  });
  return `${variable.className}(${types.join().replace(/^void$/, '')})`;
}

function isVirtual(method: Variable): boolean {
  const { tokens, from, to } = method.declarator;
  return (
    hasSpecifier(method, 'virtual') ||
    tokens.slice(from, to).some(({ text }) => text === 'override')
  );
}

/** What a method changes of a local object ends with the function that has it. */
function isOnOwnObject(storages: Storages, call: Call): boolean {
  const callee = withoutParentheses(call.callee);
  if (callee.kind !== 'member') return false;
  const { object, operator } = callee;
  const { kind } = operator === '.' ? storages.of(object) : storages.pointeeOf(object);
  return kind === 'own' || kind === 'unknown';
}
