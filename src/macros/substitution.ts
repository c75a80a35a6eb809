/** Puts a call's arguments into a macro's body: parameters, `#`, `##` and `__VA_OPT__`. */
import type { Define } from '../c/define.js';
import { lex } from '../c/lexer.js';
import { NO_TOKEN, type Token } from '../c/token.js';
import { derive, placed, respaced, type ExpandedToken, type Origin } from './expanded-token.js';
import { templateOf, type TemplateStep } from './template.js';

/** The texts that a `##` joined, or failed to. */
export type Paste = readonly [left: string, right: string];

export interface Invocation extends Origin {
  define: Define;
  /** As written. The variadic one is missing if the call has no comma for it. */
  arguments: readonly (readonly ExpandedToken[])[];
  /** The argument with its own macros expanded. */
  expanded(index: number): readonly ExpandedToken[];
  /** The tokens of the body need an origin and an id of this call's own. */
  isMarked: boolean;
  /** Numbers the tokens of the whole expansion. */
  ids: { next: number };
  pastes: Paste[] | undefined;
}

/** Stands for an empty operand of `##` until pasting is done. */
const PLACEMARKER = derive(NO_TOKEN, {});
const EMPTY = [PLACEMARKER];

export function substitute(call: Invocation): ExpandedToken[] {
  const tokens = follow(call, templateOf(call.define));
  return tokens.includes(PLACEMARKER) ? tokens.filter((token) => token !== PLACEMARKER) : tokens;
}

function follow(call: Invocation, steps: readonly TemplateStep[]): ExpandedToken[] {
  const result: ExpandedToken[] = [];
  let owesSpace = false;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as TemplateStep;
    const { token, joint } = step;
    const spaced: boolean = token.spaced || owesSpace;
    owesSpace = false;
    if (joint === 'paste') {
      paste(call, result, tokensOf(call, step));
    } else if (joint === 'comma') {
      keepOrDropComma(call, result, tokensOf(call, step));
    } else if (step.kind === 'token') {
      result.push(
        call.isMarked ? placed(token, call.ids.next++, call, spaced) : respaced(token, spaced),
      );
    } else {
      const tokens = tokensOf(call, step);
      owesSpace = spaced && tokens[0] === PLACEMARKER;
      append(result, tokens, spaced);
    }
  }
  return result;
}

function tokensOf(call: Invocation, step: TemplateStep): readonly ExpandedToken[] {
  switch (step.kind) {
    case 'token':
      return [instantiate(call, step.token)];
    case 'parameter':
      return orEmpty(step.isRaw ? call.arguments[step.index] : call.expanded(step.index));
    case 'string': {
      const text = stringify(tokensOf(call, step.operand));
      return [derive(instantiate(call, step.token), { kind: 'string', text, madeBy: '#' })];
    }
    case 'optional': {
      const isPresent = call.expanded((call.define.parameters?.length ?? 0) - 1).length > 0;
      return isPresent ? orEmpty(follow(call, step.steps)) : EMPTY;
    }
  }
}

function orEmpty(tokens: readonly ExpandedToken[] | undefined): readonly ExpandedToken[] {
  return tokens?.length ? tokens : EMPTY;
}

/** A token of the body, as this call's own. */
function instantiate(call: Invocation, token: Token): ExpandedToken {
  return placed(token, call.ids.next++, call, token.spaced);
}

function append(result: ExpandedToken[], tokens: readonly ExpandedToken[], spaced: boolean): void {
  const first = tokens[0] as ExpandedToken;
  result.push(first === PLACEMARKER ? first : respaced(first, spaced));
  for (let index = 1; index < tokens.length; index++) result.push(tokens[index] as ExpandedToken);
}

function keepOrDropComma(
  call: Invocation,
  result: ExpandedToken[],
  rest: readonly ExpandedToken[],
): void {
  const count = call.define.parameters?.length ?? 0;
  const isOmitted = call.arguments.length < count || (count === 1 && rest[0] === PLACEMARKER);
  if (isOmitted) result.pop();
  else for (const token of rest) result.push(token);
}

function paste(call: Invocation, result: ExpandedToken[], operand: readonly ExpandedToken[]): void {
  const left = result.pop() ?? PLACEMARKER;
  const [right = PLACEMARKER] = operand;
  if (left === PLACEMARKER || right === PLACEMARKER) {
    result.push(left === PLACEMARKER ? right : left);
  } else {
    call.pastes?.push([left.text, right.text]);
    const [joined, extra] = lex(left.text + right.text);
    if (joined && !extra) {
      const { start, end, spaced } = left;
      const made = { kind: joined.kind, text: joined.text, start, end, spaced, indent: -1 };
      result.push(derive(instantiate(call, made), { madeBy: '##' }));
    } else {
      // Not one token: the compiler refuses it, or lets it pass in assembly.
      result.push(left, right);
    }
  }
  for (const token of operand.slice(1)) result.push(token);
}

function stringify(tokens: readonly ExpandedToken[]): string {
  let text = '';
  for (const token of tokens) {
    if (token.spaced && text) text += ' ';
    const isQuoted = token.kind === 'string' || token.kind === 'char';
    text += isQuoted ? token.text.replace(/["\\]/g, '\\$&') : token.text;
  }
  return `"${text}"`;
}
