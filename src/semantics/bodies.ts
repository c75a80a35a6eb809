/** What one piece of code changes by itself, and whom it calls. */
import { enclosingBranches } from '../c/directives.js';
import {
  evaluatedNodes,
  isMutation,
  isUnevaluated,
  targetOf,
  type Mutation,
} from '../c/effects.js';
import type { CFile } from '../c/file.js';
import { lex } from '../c/lexer.js';
import { classOf, localAt, type Variable } from '../c/scope.js';
import type { Span } from '../c/span.js';
import type { Asm, Call, Expression, Node } from '../c/syntax.js';
import { spell, tokenAt } from '../c/token.js';
import { firstToken, isEmpty, spanOf, tokensOf, withoutParentheses } from '../c/tree.js';
import { Unit } from '../c/unit.js';
import type { Graph } from '../flow/graph.js';
import { dominatorsOf, reachableFrom } from '../flow/solver.js';
import { variantsIn } from '../macros/calls.js';
import type { View } from '../macros/view.js';
import { lastNameOf } from './access.js';
import { calledName, libraryEntryOf } from './calls.js';
import { isConstCall, isStreamOperation, mayBeMember, steppedObjectOf } from './cpp.js';
import type { Definition } from './definitions.js';
import { expandInPlace, extentOf, graphOfUnit } from './expanded.js';
import { pairedCallsIn, reportingCallsIn } from './incidental.js';
import { Intents, turnsRingOfBuffers, type Intent } from './intent.js';
import type { Action, LibraryFunction } from './library.js';
import { suggests } from './names.js';
import type { Site } from './site.js';
import { Storages, UNKNOWN, type Storage } from './storage.js';

interface Circumstances {
  span: Span;
  /** Every path runs it that gets past the function's guard clauses. */
  isOnMainPath: boolean;
  intent: Intent;
}

export interface Write extends Circumstances {
  action: Action;
  storage: Storage;
  /** The variable or member that is written. */
  name: string;
}

export interface Callout extends Circumstances {
  node: Call;
  name: string;
  /** Through a pointer or an object: the name is not that of one function. */
  isIndirect: boolean;
  library: LibraryFunction | undefined;
}

interface ExpandedCode extends Site {
  file: CFile;
  storages: Storages;
  /** Another build may do more. */
  hasVariants: boolean;
}

export interface Body extends ExpandedCode {
  writes: Write[];
  calls: Callout[];
  /** Part of it could not be read. */
  isOpaque: boolean;
  /** It was found by a search that may have missed other definitions. */
  isPresumed?: boolean;
  /** The intent of what it calls only to set something up for the first time. */
  firstTimeWork: Intent;
  /** All that it does is to fill or hand out the next of a ring of text buffers. */
  isScratchWork: boolean;
}

const [OPENING, CLOSING] = [lex('void piece(void) {'), lex('; }')];
const EVER_CHANGING = /^__(COUNTER|LINE)__$/;

/** `view` is that of the definition's file, or of a file that includes it. */
export function bodyOfFunction(view: View, { file, unit: written }: Definition): Body {
  const offset = file === view.file ? written.start : Infinity;
  const skipped = new Set([...pairedCallsIn(written.tokens), ...reportingCallsIn(written.tokens)]);
  const { tokens, hasVariants } = expandInPlace(written.tokens, (name) =>
    skipped.has(name) || name === written.name ? [] : view.macros.variants(name, offset),
  );
  const unit = new Unit('function', written, () => tokens, file, written.className);
  const incidental = [...skipped, ...reportingCallsIn(tokens)];
  return read({ view, unit, file, hasVariants, storages: new Storages(unit) }, incidental);
}

/** An expression or a statement under review. */
export function bodyOfPiece({ view, unit: outer }: Site, piece: Node): Body {
  const { file } = view;
  const inForce = variantsIn(view, outer, firstToken(piece).start);
  const { tokens, hasVariants } = expandInPlace(tokensOf(piece), (name) =>
    outer.define?.parameters?.includes(name) ? [] : inForce(name),
  );
  const wrapped = [...OPENING, ...tokens, ...CLOSING];
  const unit = new Unit('function', spanOf(piece), () => wrapped, file, classOf(outer));
  const outerLocal = (name: string): Variable | undefined => {
    const variable = localAt(outer, piece, name);
    return variable?.role === 'local' || variable?.role === 'parameter' ? variable : undefined;
  };
  const storages = new Storages(unit, outerLocal);
  const find: Site['localAt'] = (node, name) => localAt(unit, node, name) ?? outerLocal(name);
  return read({ view, unit, file, hasVariants, storages, localAt: find }, []);
}

function read(source: ExpandedCode, incidentalCalls: readonly string[]): Body {
  const { view, unit, file, storages } = source;
  unit.typeNames = view.typeNames;
  // All that a piece does is meant and counts as done, but for what it undoes or sets up lazily.
  const isPiece = unit.tokens[0] === OPENING[0];
  const lasts = (mutation: Mutation): boolean => storages.of(targetOf(mutation)).kind !== 'own';
  const intents = new Intents(unit, unit.nodes.filter(isMutation).filter(lasts), isPiece);
  const incidental = new Set([...incidentalCalls, ...pairedCallsIn(unit.tokens)]);
  const graph = graphOfUnit(unit);
  const [mainPath, aborting] = [mainPathOf(unit, graph), abortingIn(graph)];
  const circumstancesOf = (node: Node): Circumstances => {
    const span = extentOf(node);
    const isInEveryBuild = file.branchAt(span.start) === file.branchAt(unit.start);
    // A `const` method changes no more than a cache.
    const isIncidental =
      (node.kind === 'call' && (incidental.has(calledName(node)) || isConstCall(source, node))) ||
      aborting.has(node) ||
      (!isPiece && isOnlyForDebugging(file, span));
    const isOnMainPath = isPiece || (mainPath.has(node) && isInEveryBuild);
    return { span, isOnMainPath, intent: isIncidental ? 'incidental' : intents.of(node) };
  };

  const writes: Write[] = [];
  const calls: Callout[] = [];
  const nodes = unit.statements.flatMap(evaluatedNodes);
  for (const node of nodes) {
    const write = (target: Expression, steps: boolean, storage = storages.of(target)): void => {
      const [action, name] = [steps ? 'step' : 'store', lastNameOf(target)] as const;
      if (storage.kind !== 'own') writes.push({ ...circumstancesOf(node), action, storage, name });
    };
    if (isMutation(node) && lasts(node)) {
      write(targetOf(node), isPiece || intents.accumulates(node));
    } else if (node.kind === 'call' && !isUnevaluated(node)) {
      const object = steppedObjectOf(source, node);
      if (object) write(object, true);
      else calls.push({ ...circumstancesOf(node), ...calleeOf(source, node), node });
    } else if (node.kind === 'asm') {
      for (const { operand, mode } of outputsOf(node)) write(operand, mode === '+');
    } else if (node.kind === 'binary' && isStreamOperation(source, node)) {
      write(node.left, true, UNKNOWN);
    }
  }
  const isOpaque = unit.statements[0]?.kind !== 'function' || nodes.some(isUnreadable);
  const [firstTimeWork, isScratchWork] = [intents.ofFirstTimeWork, turnsRingOfBuffers(source)];
  return { ...source, writes, calls, isOpaque, firstTimeWork, isScratchWork };
}

/** What dominates the function's own last statement, before its labels for errors. */
function mainPathOf({ statements: [definition] }: Unit, graph: Graph | undefined): Set<Node> {
  if (!graph || definition?.kind !== 'function') return new Set();
  const { statements } = definition.body;
  const isJumpedTo = (label: Node): boolean =>
    !!graph.startOf(label)?.previous.some(({ node }) => node.kind === 'jump' && node.to < label.to);
  const end = statements.findIndex(
    (each, index) =>
      statements[index - 1]?.kind === 'jump' || (each.kind === 'label' && isJumpedTo(each)),
  );
  const last = statements.at(end < 0 ? -1 : end - 1);
  const target = (last && graph.stepsOf(last).at(-1)) ?? graph.exit;
  const steps = dominatorsOf(graph, target.previous.length > 0 ? target : graph.exit);
  return new Set([...steps].map(({ node }) => node));
}

/** What runs only on the way to the program's end, where there is another way. */
function abortingIn(graph: Graph | undefined): Set<Node> {
  const returning = reachableFrom(graph ? [graph.exit] : [], 'previous');
  const steps = graph && returning.has(graph.entry) ? graph.steps : [];
  const aborting = steps.filter((step) => step.kind === 'run' && !returning.has(step));
  return new Set(aborting.map(({ node }) => node));
}

function calleeOf(site: Site, call: Call): Pick<Callout, 'name' | 'isIndirect' | 'library'> {
  const name = calledName(call);
  const callee = withoutParentheses(call.callee);
  const role = localAt(site.unit, call, name)?.role;
  const library = libraryEntryOf(call);
  const isMember = mayBeMember(site, callee) && !(library && !library.action);
  const isIndirect = callee.kind !== 'name' || role === 'local' || role === 'parameter' || isMember;
  return { name, isIndirect, library: isIndirect ? undefined : library };
}

function isUnreadable(node: Node): boolean {
  if (node.kind === 'name') return EVER_CHANGING.test(node.name);
  if (node.kind === 'opaque') return !isEmpty(node);
  return node.kind === 'asm' || node.kind === 'macro-loop';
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
