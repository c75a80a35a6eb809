/** What code changes, followed into the functions that it calls, wherever they are defined. */
import type { CFile } from '../c/file.js';
import { LimitError } from '../c/limits.js';
import { memo } from '../c/memo.js';
import type { Span } from '../c/span.js';
import type { Node } from '../c/syntax.js';
import type { View } from '../macros/view.js';
import { bodyOfFunction, bodyOfPiece, type Body, type Callout, type Write } from './bodies.js';
import { definitionsElsewhere, definitionsInView, type Definition } from './definitions.js';
import { decidingParameters } from './exits.js';
import { generatedElsewhere } from './generated.js';
import { libraryFunction, type Action } from './library.js';
import type { Purpose } from './purposes.js';
import type { Site } from './site.js';
import { OWN, SHARED, UNKNOWN, type Storage } from './storage.js';

export interface Change {
  action: Action;
  storage: Storage;
  purpose: Purpose;
  /** Each call makes it, once past the guard clauses, whichever definition is linked. */
  isCertain: boolean;
  /** A function on the way is given a constant that may tell it to return first, or its body is presumed. */
  mayBeSwitchedOff: boolean;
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

/** A body, as reached by one chain of calls. */
interface Frame extends Pick<Change, 'purpose' | 'isCertain' | 'mayBeSwitchedOff' | 'calls'> {
  body: Body;
  origin: Span | undefined;
  /** What its arguments point to, in the terms of the code under study. */
  pointees: Storage[];
}

export function changesOf(site: Site, node: Node): Changes {
  const body = bodyOfPiece(site, node);
  const result: Changes = { changes: [], unknownCalls: [], bodies: [] };
  const frames: Frame[] = [
    {
      body,
      origin: undefined,
      pointees: [],
      purpose: 'main',
      isCertain: true,
      mayBeSwitchedOff: false,
      calls: [],
    },
  ];
  for (const frame of frames) {
    result.bodies.push(frame.body);
    for (const write of frame.body.writes) result.changes.push(changeOf(frame, write));
    for (const call of frame.body.calls) {
      const isRecursive = frame.calls.includes(call.name);
      if (isRecursive) continue;
      if (call.purpose === 'incidental') {
        result.changes.push(changeOf(frame, { ...call, action: 'store', storage: SHARED }));
        continue;
      }
      const hasBudget = frame.calls.length < DEEPEST_CALL && frames.length <= MOST_BODIES;
      const callee = resolve(frame.body.view, call, hasBudget);
      if (Array.isArray(callee))
        frames.push(...callee.map((each) => enter(frame, call, each, callee)));
      else if (!callee) {
        const isDiscarded = call.isDiscarded && frame.calls.length > 0;
        result.unknownCalls.push({ name: call.name, calls: frame.calls, isDiscarded });
      } else if (callee.action) {
        const storage =
          callee.target === undefined ? SHARED : (call.pointees[callee.target] ?? UNKNOWN);
        const change = changeOf(frame, { ...call, action: callee.action, storage });
        result.changes.push({ ...change, calls: frame.origin ? frame.calls : [call.name] });
      }
    }
  }
  return { ...result, changes: result.changes.filter(({ storage }) => storage.kind !== 'own') };
}

/** A project may have a function of its own under a library's name, but not another `strlen`. */
function resolve(
  view: View,
  { name, isIndirect }: Callout,
  hasBudget: boolean,
): Body[] | ReturnType<typeof libraryFunction> {
  if (isIndirect) return undefined;
  const library = libraryFunction(name);
  if (!hasBudget || (library && !library.action)) return library;
  const inView = definitionsInView(view, name);
  if (inView.length === 0 && library) return library;
  try {
    const bodies =
      inView.length > 0
        ? inView.map((definition) => bodyInView(view, definition))
        : definitionsElsewhere(view, name).map((definition) => bodyElsewhere(view, definition));
    if (bodies.length > 0) return bodies;
    const generated = generatedElsewhere(view, name).map((each) => bodyElsewhere(view, each));
    const presumed = generated.map((body) => ({ ...body, hasVariants: true, isPresumed: true }));
    return presumed.length > 0 ? presumed : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

const knownBodies = memo<View, Map<Definition['unit'], Body>>(() => new Map());

function bodyInView(view: View, definition: Definition): Body {
  const known = knownBodies(view);
  const body = known.get(definition.unit) ?? bodyOfFunction(view, definition);
  known.set(definition.unit, body);
  return body;
}

function bodyElsewhere({ repository }: View, definition: Definition): Body {
  return bodyInView(repository.viewOf(definition.file), definition);
}

function enter(caller: Frame, call: Callout, body: Body, variants: readonly Body[]): Frame {
  const setsWhatWasTested = body.writes.some(
    ({ action, name }) => action === 'store' && call.tested.includes(name),
  );
  const purpose = setsWhatWasTested ? caller.body.firstTimeWork : call.purpose;
  const hasIdleVariant = variants.some(({ writes, calls }) => writes.length + calls.length === 0);
  return {
    body,
    origin: caller.origin ?? call.span,
    pointees: call.pointees.map((pointee) => asSeenFromTop(caller, pointee)),
    purpose: lesser(caller.purpose, purpose),
    isCertain: caller.isCertain && call.isOnMainPath && !hasIdleVariant,
    mayBeSwitchedOff:
      caller.mayBeSwitchedOff ||
      !!body.isPresumed ||
      decidingParameters(body.unit).some((index) => call.constants[index]),
    calls: [...caller.calls, call.name],
  };
}

function changeOf(frame: Frame, { action, storage, span, purpose, isOnMainPath }: Write): Change {
  return {
    action,
    storage: asSeenFromTop(frame, storage),
    purpose: lesser(frame.purpose, purpose),
    isCertain: frame.isCertain && isOnMainPath,
    mayBeSwitchedOff: frame.mayBeSwitchedOff,
    isToArgument: frame.calls.length === 1 && storage.kind === 'argument',
    origin: frame.origin ?? span,
    calls: frame.calls,
    at: { file: frame.body.file, span },
  };
}

function asSeenFromTop({ pointees }: Frame, storage: Storage): Storage {
  return storage.kind === 'argument' ? (pointees[storage.index] ?? OWN) : storage;
}

function lesser(a: Purpose, b: Purpose): Purpose {
  return a === 'main' || b === 'incidental' ? b : a;
}
