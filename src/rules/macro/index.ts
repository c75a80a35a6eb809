import type { Rule } from '../rule.js';
import { argumentReuse } from './argument-reuse.js';
import { arraySizePointer } from './array-size-pointer/index.js';
import { bodyParens } from './body-parens.js';
import { brokenContinuation } from './broken-continuation/index.js';
import { brokenWrapper } from './broken-wrapper/index.js';
import { danglingElse } from './dangling-else.js';
import { doubleEvaluation } from './double-evaluation.js';
import { droppedSideEffect } from './dropped-side-effect/index.js';
import { emptyMacro } from './empty-macro.js';
import { hiddenControlFlow } from './hidden-control-flow.js';
import { implicitCapture } from './implicit-capture.js';
import { invalidArgument } from './invalid-argument/index.js';
import { malformedMacro } from './malformed-macro/index.js';
import { multiStatement } from './multi-statement.js';
import { nameCapture } from './name-capture/index.js';
import { paramParens } from './param-parens.js';
import { precedenceChange } from './precedence-change/index.js';
import { preferFunction } from './prefer-function.js';
import { scopeEscape } from './scope-escape/index.js';
import { swallowedBreak } from './swallowed-break/index.js';
import { trailingSemicolon } from './trailing-semicolon/index.js';
import { unguardedExpansion } from './unguarded-expansion/index.js';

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
