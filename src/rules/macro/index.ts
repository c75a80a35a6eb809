import type { Rule } from '../rule.js';
import { argumentReuse } from './argument-reuse.js';
import { arraySizePointer } from './array-size-pointer.js';
import { bodyParens } from './body-parens.js';
import { brokenContinuation } from './broken-continuation.js';
import { brokenWrapper } from './broken-wrapper.js';
import { danglingElse } from './dangling-else.js';
import { doubleEvaluation } from './double-evaluation.js';
import { droppedSideEffect } from './dropped-side-effect.js';
import { emptyMacro } from './empty-macro.js';
import { hiddenControlFlow } from './hidden-control-flow.js';
import { implicitCapture } from './implicit-capture.js';
import { invalidArgument } from './invalid-argument.js';
import { malformedMacro } from './malformed-macro.js';
import { multiStatement } from './multi-statement.js';
import { nameCapture } from './name-capture.js';
import { paramParens } from './param-parens.js';
import { precedenceChange } from './precedence-change.js';
import { preferFunction } from './prefer-function.js';
import { scopeEscape } from './scope-escape.js';
import { swallowedBreak } from './swallowed-break.js';
import { trailingSemicolon } from './trailing-semicolon.js';
import { unguardedExpansion } from './unguarded-expansion.js';

export const macroRules: readonly Rule[] = [
  multiStatement,
  danglingElse,
  trailingSemicolon,
  brokenWrapper,
  paramParens,
  bodyParens,
  brokenContinuation,
  malformedMacro,
  argumentReuse,
  hiddenControlFlow,
  implicitCapture,
  emptyMacro,
  preferFunction,
  doubleEvaluation,
  droppedSideEffect,
  unguardedExpansion,
  precedenceChange,
  nameCapture,
  swallowedBreak,
  scopeEscape,
  arraySizePointer,
  invalidArgument,
];
