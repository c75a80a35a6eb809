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
import { localAt } from '../c/scope.js';
import type { Span } from '../c/span.js';
import type { Asm, Call, Expression, Node } from '../c/syntax.js';
import { spell, tokenAt } from '../c/token.js';
import { firstToken, isEmpty, spanOf, tokensOf, withoutParentheses } from '../c/tree.js';
import { Unit } from '../c/unit.js';
import type { Graph } from '../flow/graph.js';
import { dominatorsOf, reachableFrom } from '../flow/solver.js';
import { variantsIn } from '../macros/calls.js';
import type { Variants } from '../macros/configurations.js';
import type { View } from '../macros/view.js';
import { isDiscarded, lastNameOf } from './access.js';
import { calledName, libraryEntryOf } from './calls.js';
import { isConstCall, isStreamOperation, mayBeMember } from './cpp.js';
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

export interface Body extends Site {
  file: CFile;
  storages: Storages;
  writes: Write[];
  calls: Callout[];
  /** Part of it could not be read. */
  isOpaque: boolean;
  /** Another build may do more. */
  hasVariants: boolean;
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
  const variants: Variants = (name) =>
    skipped.has(name) || name === written.name ? [] : view.macros.variants(name, offset);
  const { tokens, hasVariants } = expandInPlace(written.tokens, variants);
  const unit = new Unit('function', written, () => tokens, file, written.className);
  unit.typeNames = view.typeNames;
  const storages = new Storages(unit);
  const mutations = unit.nodes.filter(isMutation);
  const intents = new Intents(
    unit,
    mutations.filter((each) => storages.of(targetOf(each)).kind !== 'own'),
  );
  const incidental = new Set([...skipped, ...pairedCallsIn(tokens), ...reportingCallsIn(tokens)]);
  const graph = graphOfUnit(unit);
  const [mainPath, aborting] = [mainPathOf(unit, graph), abortingIn(graph)];
  const circumstancesOf = (node: Node): Circumstances => {
    const span = extentOf(node);
    const isIncidental =
      (node.kind === 'call' && incidental.has(calledName(node))) ||
      aborting.has(node) ||
      isOnlyForDebugging(file, span);
    return {
      span,
      isOnMainPath:
        mainPath.has(node) && file.branchAt(span.start) === file.branchAt(written.start),
      intent: isIncidental ? 'incidental' : intents.of(node),
    };
  };
  const site = { view, unit, storages };
  return {
    ...site,
    ...partsOf(site, circumstancesOf, (mutation) => intents.accumulates(mutation)),
    file,
    hasVariants,
    firstTimeWork: intents.ofFirstTimeWork,
    isScratchWork: turnsRingOfBuffers(site),
  };
}

/** An expression or a statement under review. All that it does is meant, but what it undoes or sets up lazily. */
export function bodyOfPiece({ view, unit: outer }: Site, piece: Node): Body {
  const inForce = variantsIn(view, outer, firstToken(piece).start);
  const variants: Variants = (name) =>
    outer.define?.parameters?.includes(name) ? [] : inForce(name);
  const expanded = expandInPlace(tokensOf(piece), variants);
  const tokens = [...OPENING, ...expanded.tokens, ...CLOSING];
  const unit = new Unit('function', spanOf(piece), () => tokens, view.file, outer.className);
  unit.typeNames = view.typeNames;
  const storages = new Storages(unit, (name) => {
    const variable = localAt(outer, piece, name);
    return variable?.role === 'local' || variable?.role === 'parameter' ? variable : undefined;
  });
  const intents = new Intents(unit, unit.nodes.filter(isMutation));
  const paired = new Set(pairedCallsIn(tokens));
  const aborting = abortingIn(graphOfUnit(unit));
  const circumstancesOf = (node: Node): Circumstances => {
    const isUndone = node.kind === 'call' && paired.has(calledName(node));
    const isIncidental = isUndone || aborting.has(node) || intents.isFirstTimeWork(node);
    return {
      span: extentOf(node),
      isOnMainPath: true,
      intent: isIncidental ? 'incidental' : 'main',
    };
  };
  const site: Site & Pick<Body, 'storages'> = {
    view,
    unit,
    storages,
    localAt: (node, name) => localAt(unit, node, name) ?? localAt(outer, piece, name),
  };
  return {
    ...site,
    ...partsOf(site, circumstancesOf, () => true),
    file: view.file,
    hasVariants: expanded.hasVariants,
    firstTimeWork: 'main',
    isScratchWork: false,
  };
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

function partsOf(
  site: Site & Pick<Body, 'storages'>,
  circumstancesOf: (node: Node) => Circumstances,
  accumulates: (mutation: Mutation) => boolean,
): Pick<Body, 'writes' | 'calls' | 'isOpaque'> {
  const { unit, storages } = site;
  const writes: Write[] = [];
  const calls: Callout[] = [];
  let isOpaque = unit.statements[0]?.kind !== 'function';
  for (const node of unit.statements.flatMap(evaluatedNodes)) {
    const addWrite = (target: Expression, steps: boolean, storage = storages.of(target)): void => {
      const [action, name] = [steps ? 'step' : 'store', lastNameOf(target)] as const;
      if (storage.kind !== 'own') writes.push({ ...circumstancesOf(node), action, storage, name });
    };
    if (isMutation(node)) {
      const storage = storages.of(targetOf(node));
      addWrite(targetOf(node), storage.kind !== 'own' && accumulates(node), storage);
    } else if (node.kind === 'call' && !isUnevaluated(node)) {
      const call = { ...circumstancesOf(node), ...calleeOf(site, node), node };
      // A `const` method changes no more than a cache.
      calls.push(isConstCall(site, node) ? { ...call, intent: 'incidental' } : call);
    } else if (node.kind === 'asm') {
      for (const { operand, mode } of outputsOf(node)) addWrite(operand, mode === '+');
    } else if (node.kind === 'binary' && isStreamOperation(site, node)) {
      addWrite(node.left, true, UNKNOWN);
    }
    isOpaque ||= isUnreadable(node);
  }
  return { writes, calls, isOpaque };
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
