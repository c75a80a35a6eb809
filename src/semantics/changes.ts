/** What code changes, followed into the functions that it calls, wherever they are defined. */
import type { CFile } from '../c/file.js';
import { LimitError } from '../c/limits.js';
import { memoByKey } from '../c/memo.js';
import { localAt } from '../c/scope.js';
import type { Span } from '../c/span.js';
import type { Declaration, Node } from '../c/syntax.js';
import { textOf, tokensOf } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from '../macros/view.js';
import { viewOf } from '../project/index.js';
import { isDiscarded, valuesOf, withoutCasts } from './access.js';
import { bodyOfFunction, bodyOfPiece, type Body, type Callout, type Write } from './bodies.js';
import { testOf } from './conditions.js';
import { looksConstant } from './constants.js';
import { soleDefinitionOf } from './cpp-callees.js';
import { definitionsInView, functionsElsewhere, type Definition } from './definitions.js';
import { isGuardClause } from './exits.js';
import { generatedElsewhere } from './generated.js';
import { conditionsOver, type Intent } from './intent.js';
import type { Action } from './library.js';
import { looksReleasing, suggests } from './names.js';
import { isCpp, type Site } from './site.js';
import { OWN, SHARED, UNKNOWN, type Storage } from './storage.js';

export interface Change {
  action: Action;
  storage: Storage;
  intent: Intent;
  /** Each call makes it, once past the guard clauses, whichever definition is linked. */
  isCertain: boolean;
  /** It rests on a name or a presumed body, or a constant argument may tell a function to return first. */
  isInDoubt: boolean;
  /** The function that the code calls makes it itself, to something that it is handed. */
  isToArgument: boolean;
  /** The part of the code under study that leads to it. */
  origin: Span;
  /** The functions that lead to it, outermost first. Empty if the code makes it itself. */
  calls: string[];
  /** The assignment or library call that makes it. */
  at: { file: CFile; span: Span };
}

export interface Changes {
  /** Nearest first. */
  changes: Change[];
  /** Functions that were not followed: not found, called through a pointer, or past the budget. */
  unknownCalls: { name: string; calls: string[]; isDiscarded: boolean }[];
  /** All that was read, the code under study first. */
  bodies: Body[];
}

/** The budget of one question. What lies beyond it is unknown. */
const DEEPEST_CALL = 4;
const MOST_BODIES = 24;
const MOST_TOKENS_OF_A_BODY = 5000;

/** A body, as reached by one chain of calls. */
interface Frame extends Pick<Change, 'intent' | 'isCertain' | 'isInDoubt' | 'calls'> {
  body: Body;
  origin?: Span;
  /** What its arguments point or refer to, in the terms of the code under study. */
  pointees: Storage[];
}

/** No more is read once a change `settles` the question that is asked. */
export function changesOf(site: Site, node: Node, settles?: (change: Change) => boolean): Changes {
  const body = bodyOfPiece(site, node);
  const changes: Change[] = [];
  const unknownCalls: Changes['unknownCalls'] = [];
  const frames: Frame[] = [
    { body, pointees: [], intent: 'main', isCertain: true, isInDoubt: false, calls: [] },
  ];
  const follow = (frame: Frame, call: Callout): Change[] => {
    const { name, library } = call;
    const change = (action: Action, storage: Storage): Change => ({
      ...changeOf(frame, { ...call, action, storage }),
      calls: frame.origin ? frame.calls : [name],
    });
    if (call.intent === 'incidental') return [change('store', SHARED)];
    const hasBudget = frame.calls.length < DEEPEST_CALL && frames.length <= MOST_BODIES;
    const callees = hasBudget ? bodiesOf(frame.body, call) : [];
    frames.push(...callees.map((each) => enter(frame, call, each, callees)));
    if (callees.length === 0 && library) {
      const storage =
        library.target === undefined
          ? SHARED
          : targetOf(frame, call, library.target, library.action);
      return library.action ? [change(library.action, storage)] : [];
    }
    if (callees.length === 0) {
      const isUnused = isDiscarded(call.node) && frame.calls.length > 0;
      unknownCalls.push({ name, calls: frame.calls, isDiscarded: isUnused });
    }
    // `length(v)` that ends in `value_free(v)` consumes its argument, however that is freed.
    if (!looksReleasing(name) && !suggests(name, 'drops')) return [];
    const given = targetOf(frame, call, call.node.arguments.length - 1, 'release');
    return given.kind === 'argument' ? [{ ...change('release', given), isInDoubt: true }] : [];
  };
  const add = (made: Change[]): boolean => {
    const lasting = made.filter(({ storage }) => storage.kind !== 'own');
    changes.push(...lasting);
    return !!settles && lasting.some(settles);
  };
  for (const frame of frames) {
    if (add(frame.body.writes.map((write) => changeOf(frame, write)))) break;
    const calls = frame.body.calls.filter(({ name }) => !frame.calls.includes(name));
    if (calls.some((call) => add(follow(frame, call)))) break;
  }
  return { changes, unknownCalls, bodies: frames.map((frame) => frame.body) };
}

/** `name = resolve(type)` gives a part of `type`, or else something new. Only what is new is then freed. */
function targetOf({ body }: Frame, { node }: Callout, index: number, action?: Action): Storage {
  const argument = node.arguments[index];
  if (!argument) return UNKNOWN;
  const local = localAt(body.unit, node, textOf(withoutCasts(argument)));
  const values = action === 'release' && local ? valuesOf(body.unit, local) : [];
  const isResult = values.some((value) => withoutCasts(value).kind === 'call');
  return isResult ? OWN : body.storages.pointeeOf(argument);
}

function bodiesOf(caller: Body, call: Callout): Body[] {
  const { view } = caller;
  const read = (definitions: readonly Definition[]): Body[] => {
    const isTooLong = definitions.some(({ unit }) => unit.tokens.length > MOST_TOKENS_OF_A_BODY);
    return (isTooLong ? [] : definitions).map((each) =>
      knownBody(view.files.includes(each.file) ? view : viewOf(view, each.file), each),
    );
  };
  try {
    const written = definitionsOf(caller, call);
    if (written?.length !== 0) return read(written ?? []);
    const generated = read(generatedElsewhere(view, call.name));
    return generated.map((body) => ({ ...body, hasVariants: true, isPresumed: true }));
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** Empty if there is none as written. A project may have its own `read`, but not another `strlen`. */
function definitionsOf(caller: Body, call: Callout): readonly Definition[] | undefined {
  const { name, node, isIndirect, library } = call;
  if (library && !library.action) return undefined;
  if (isCpp(caller)) {
    const only = soleDefinitionOf(caller, caller.storages, node);
    return only && [only];
  }
  const inView = isIndirect ? undefined : definitionsInView(caller.view, name);
  if (inView?.length !== 0) return inView;
  return library ? undefined : functionsElsewhere(caller.view, name).allInReach;
}

const knownBodies = memoByKey<View, Unit, { body?: Body }>(() => ({}));

function knownBody(view: View, definition: Definition): Body {
  return (knownBodies(view, definition.unit).body ??= bodyOfFunction(view, definition));
}

function enter(caller: Frame, call: Callout, body: Body, variants: readonly Body[]): Frame {
  const tested = conditionsOver(call.node).flatMap(tokensOf);
  const setsWhatWasTested = body.writes.some(
    ({ action, name }) => action === 'store' && tested.some(({ text }) => text === name),
  );
  const intent = setsWhatWasTested ? caller.body.firstTimeWork : call.intent;
  const hasIdleVariant = variants.some(({ writes, calls }) => writes.length + calls.length === 0);
  const parameters = parametersOf(body.unit);
  const given = call.node.arguments;
  const { storages } = caller.body;
  const isSwitch = (parameter: Declaration, index: number): boolean =>
    !!given[index] && looksConstant(given[index]) && decidesToReturn(body.unit, parameter);
  return {
    body,
    origin: caller.origin ?? call.span,
    pointees: given.map((argument, index) => {
      if (looksReleasing(call.name))
        return asSeenFromTop(caller, targetOf(caller, call, index, 'release'));
      const isReference = parameters[index]?.declarators[0]?.isReference;
      return asSeenFromTop(
        caller,
        isReference ? storages.of(argument) : storages.pointeeOf(argument),
      );
    }),
    intent: body.isScratchWork ? 'incidental' : lesser(caller.intent, intent),
    isCertain: caller.isCertain && call.isOnMainPath && !hasIdleVariant,
    isInDoubt: caller.isInDoubt || !!body.isPresumed || parameters.some(isSwitch),
    calls: [...caller.calls, call.name],
  };
}

function parametersOf({ statements: [definition] }: Unit): readonly Declaration[] {
  return definition?.kind === 'function' ? definition.parameters : [];
}

/** As `by` does in `if (by == 0) return;`. */
function decidesToReturn(unit: Unit, { declarators: [parameter] }: Declaration): boolean {
  const guards = parameter?.pointers === 0 ? unit.nodesOf('if').filter(isGuardClause) : [];
  return guards.some(
    ({ condition }) => textOf(testOf(condition).subject) === parameter?.name?.text,
  );
}

function changeOf(frame: Frame, write: Omit<Write, 'name'>): Change {
  const { action, storage, span, intent, isOnMainPath } = write;
  return {
    action,
    storage: asSeenFromTop(frame, storage),
    intent: lesser(frame.intent, intent),
    isCertain: frame.isCertain && isOnMainPath,
    isInDoubt: frame.isInDoubt,
    isToArgument: frame.calls.length === 1 && storage.kind === 'argument',
    origin: frame.origin ?? span,
    calls: frame.calls,
    at: { file: frame.body.file, span },
  };
}

function asSeenFromTop({ pointees }: Frame, storage: Storage): Storage {
  return storage.kind === 'argument' ? (pointees[storage.index] ?? OWN) : storage;
}

function lesser(a: Intent, b: Intent): Intent {
  return a === 'main' || b === 'incidental' ? b : a;
}
