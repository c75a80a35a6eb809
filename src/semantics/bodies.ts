/** What one piece of code changes by itself, and whom it calls. */
import { enclosingBranches } from '../c/directives.js';
import { evaluatedNodes, isMutation, isUnevaluated, targetOf } from '../c/effects.js';
import type { CFile } from '../c/file.js';
import { lex } from '../c/lexer.js';
import { localAt } from '../c/scope.js';
import type { Span } from '../c/span.js';
import type { Asm, Call, Expression, Node } from '../c/syntax.js';
import { spell, tokenAt } from '../c/token.js';
import {
  calleeName,
  firstToken,
  isEmpty,
  spanOf,
  tokensOf,
  withoutParentheses,
} from '../c/tree.js';
import { Unit } from '../c/unit.js';
import { variantsIn } from '../macros/calls.js';
import type { View } from '../macros/view.js';
import { isDiscarded, lastNameOf } from './access.js';
import { looksConstant } from './constants.js';
import type { Definition } from './definitions.js';
import { conditionsOver, isOnWayToAbort } from './exits.js';
import { expandInPlace, extentOf } from './expanded.js';
import { calledName } from './calls.js';
import { incidentalCallsIn } from './incidental.js';
import { suggests } from './names.js';
import type { Action } from './library.js';
import { isOnMainPath, Purposes, type Purpose } from './purposes.js';
import { scratchWorkIn } from './scratch.js';
import type { Site } from './site.js';
import { Storages, type Storage } from './storage.js';

interface Step {
  span: Span;
  /** No condition stands between the function's start and it, but for guard clauses. */
  isOnMainPath: boolean;
  purpose: Purpose;
}

export interface Write extends Step {
  action: Action;
  storage: Storage;
  /** The variable or member that is written. */
  name: string;
}

export interface Callout extends Step {
  name: string;
  /** Through a pointer: the name is only that of the pointer. */
  isIndirect: boolean;
  /** Its result is not used. */
  isDiscarded: boolean;
  /** Which arguments are constants. */
  constants: boolean[];
  /** What each argument points to. */
  pointees: Storage[];
  /** The variables and members that decide whether the call is made. */
  tested: string[];
}

export interface Body extends Site {
  file: CFile;
  writes: Write[];
  calls: Callout[];
  /** Part of it could not be read. */
  isOpaque: boolean;
  /** Another build may do more. */
  hasVariants: boolean;
  /** It was found by a search that may have missed other definitions. */
  isPresumed?: boolean;
  /** The purpose of what it calls only to set something up for the first time. */
  firstTimeWork: Purpose;
}

const [OPENING, CLOSING] = [lex('void piece(void) {'), lex('; }')];
const EVER_CHANGING = /^__(COUNTER|LINE)__$/;

/** `view` is that of the definition's file, or of a file that includes it. */
export function bodyOfFunction(view: View, { file, unit: written }: Definition): Body {
  const offset = file === view.file ? written.start : Infinity;
  const skipped = incidentalCallsIn(written.tokens);
  const variants = (name: string): ReturnType<View['macros']['variants']> =>
    skipped.has(name) || name === written.name ? [] : view.macros.variants(name, offset);
  const { tokens, hasVariants } = expandInPlace(written.tokens, variants);
  const unit = new Unit('function', written, () => tokens);
  const storages = new Storages(unit);
  const lasting = unit.nodes
    .filter(isMutation)
    .filter((each) => storages.of(targetOf(each)).kind !== 'own');
  const purposes = new Purposes(unit, lasting);
  const incidental = new Set([...skipped, ...incidentalCallsIn(tokens)]);
  const isScratchWork = scratchWorkIn(view, unit);
  const stepOf = (node: Node): Step => {
    const span = extentOf(node);
    const isIncidental =
      (node.kind === 'call' && incidental.has(calledName(node))) ||
      isOnWayToAbort(node) ||
      isScratchWork(node) ||
      isOnlyForDebugging(file, span);
    return {
      span,
      isOnMainPath:
        isOnMainPath(node) && file.branchAt(span.start) === file.branchAt(written.start),
      purpose: isIncidental ? 'incidental' : purposes.of(node),
    };
  };
  const parts = partsOf(
    unit,
    storages,
    stepOf,
    (node) => isMutation(node) && purposes.isStep(node),
  );
  return { view, unit, file, ...parts, hasVariants, firstTimeWork: purposes.ofFirstTimeWork };
}

/** An expression or a statement under review. All that it does is meant, but for lazy setting up. */
export function bodyOfPiece({ view, unit: outer }: Site, piece: Node): Body {
  const inForce = variantsIn(view, outer, firstToken(piece).start);
  const variants: typeof inForce = (name) =>
    outer.define?.parameters?.includes(name) ? [] : inForce(name);
  const { tokens, hasVariants } = expandInPlace(tokensOf(piece), variants);
  const unit = new Unit('function', spanOf(piece), () => [...OPENING, ...tokens, ...CLOSING]);
  const storages = new Storages(unit, (name) => {
    const variable = localAt(outer, piece, name);
    return variable?.role === 'local' || variable?.role === 'parameter' ? variable : undefined;
  });
  const purposes = new Purposes(unit, unit.nodes.filter(isMutation));
  const stepOf = (node: Node): Step => ({
    span: extentOf(node),
    isOnMainPath: true,
    purpose: isOnWayToAbort(node) || purposes.isFirstTimeWork(node) ? 'incidental' : 'main',
  });
  const parts = partsOf(unit, storages, stepOf, () => true);
  return { view, unit, file: view.file, ...parts, hasVariants, firstTimeWork: 'main' };
}

function partsOf(
  unit: Unit,
  storages: Storages,
  stepOf: (node: Node) => Step,
  isStep: (node: Node) => boolean,
): Pick<Body, 'writes' | 'calls' | 'isOpaque'> {
  const writes: Write[] = [];
  const calls: Callout[] = [];
  let isOpaque = unit.statements[0]?.kind !== 'function';
  const addWrite = (node: Node, target: Expression, steps: () => boolean): void => {
    const storage = storages.of(target);
    if (storage.kind === 'own') return;
    writes.push({
      ...stepOf(node),
      action: steps() ? 'step' : 'store',
      storage,
      name: lastNameOf(target),
    });
  };
  for (const node of unit.statements.flatMap(evaluatedNodes)) {
    if (isMutation(node)) addWrite(node, targetOf(node), () => isStep(node));
    else if (node.kind === 'call' && !isUnevaluated(node)) {
      calls.push({
        ...stepOf(node),
        ...calleeOf(unit, node),
        isDiscarded: isDiscarded(node),
        constants: node.arguments.map(looksConstant),
        pointees: node.arguments.map((each) => storages.pointeeOf(each)),
      });
    } else if (node.kind === 'asm') {
      for (const { operand, mode } of outputsOf(node)) addWrite(node, operand, () => mode === '+');
    }
    isOpaque ||= isUnreadable(node);
  }
  return { writes, calls, isOpaque };
}

function calleeOf(unit: Unit, call: Call): Pick<Callout, 'name' | 'isIndirect' | 'tested'> {
  const name = calledName(call);
  const role = localAt(unit, call, name)?.role;
  const isIndirect =
    withoutParentheses(call.callee).kind !== 'name' || role === 'local' || role === 'parameter';
  const tested = conditionsOver(call)
    .flatMap(tokensOf)
    .map(({ text }) => text);
  return { name: calleeName(call) ?? name, isIndirect, tested };
}

function isUnreadable(node: Node): boolean {
  if (node.kind === 'name') return EVER_CHANGING.test(node.name);
  return node.kind === 'opaque'
    ? !isEmpty(node)
    : node.kind === 'asm' || node.kind === 'macro-loop';
}

/** The operands whose constraint starts with `=` or `+`. */
function outputsOf({ operands, tokens }: Asm): { operand: Expression; mode: string }[] {
  return operands
    .map((operand) => ({ operand, mode: tokenAt(tokens, operand.from - 2).text.charAt(1) }))
    .filter(({ mode }) => mode === '=' || mode === '+');
}

function isOnlyForDebugging(file: CFile, { start }: Span): boolean {
  return enclosingBranches(file.branchAt(start)).some(({ opener }) => {
    const condition = spell(opener.tokens);
    return suggests(condition, 'debugging') && !suggests(condition, 'includeGuard');
  });
}
