import { areExclusive, describeBranch } from '../../../c/directives.js';
import { tokenKey } from '../../../c/token.js';
import { calleeName } from '../../../c/tree.js';
import { definesOf } from '../../../macros/events.js';
import { soleExpression } from '../../../macros/shape.js';
import { libraryFunction } from '../../../semantics/library.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';

const NOTHING = /^(\( )*void \) 0( \))?$/;

export const missingList = definitionCheck(
  { name: 'missing-list', summary: 'One #if variant with no parameter list', confidence: 'hazard' },
  ({ define, name, body, view }) => {
    if (define.parameters || !define.branch) return undefined;
    const twin = definesOf(define.file, name).find(
      (other) => other.parameters && areExclusive(other.branch, define.branch),
    );
    if (!twin?.branch) return undefined;
    const value = soleExpression(body.statements);
    const callee = value?.kind === 'call' ? (calleeName(value) ?? '') : '';
    // Any other body may give a function, or a macro's name, for the caller's list to follow.
    const isLibraryCall = !!libraryFunction(callee) && !view.macros.mayDefine(callee);
    if (body.statements[0]?.kind !== 'do' && !isLibraryCall && !NOTHING.test(tokenKey(define.body)))
      return undefined;
    return {
      identity: 'twin',
      message: `${quote(name)} has no parameter list here but has one under ${describeBranch(twin.branch)}, so no call compiles in both builds.`,
    };
  },
);
