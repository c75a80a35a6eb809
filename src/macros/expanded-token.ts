import type { Define } from '../c/define.js';
import type { Token } from '../c/token.js';

/** A token that remembers where it came from. Its offsets are in the file that it was written in. */
export interface ExpandedToken extends Token {
  /** The macro in whose body it was written; absent if the caller wrote it. */
  readonly define: Define | undefined;
  /** Shared by all the copies that substitution makes of one token. See `NO_ID`. */
  readonly id: number;
  /** Which argument of the call under study it came through, or -1. */
  readonly argument: number;
  /** It is part of what the call under study expands to. */
  readonly inCall: boolean;
  /** It named a macro while that macro was being expanded, so it is never expanded. */
  readonly painted: boolean;
  /** `#` or `##` made it. */
  readonly madeBy: '#' | '##' | undefined;
}

/** Where no call is under study, all calls of a macro share the tokens of its body, with this id. */
export const NO_ID = -1;

/** Spelled out, so that all tokens have one shape in the engine: spreading is several times slower. */
export function derive(token: Token, changes: Partial<ExpandedToken>): ExpandedToken {
  const known: Partial<ExpandedToken> = token;
  return {
    kind: changes.kind ?? token.kind,
    text: changes.text ?? token.text,
    start: token.start,
    end: token.end,
    spaced: changes.spaced ?? token.spaced,
    indent: token.indent,
    define: changes.define ?? known.define,
    id: changes.id ?? known.id ?? NO_ID,
    argument: changes.argument ?? known.argument ?? -1,
    inCall: changes.inCall ?? known.inCall ?? false,
    painted: changes.painted ?? known.painted ?? false,
    madeBy: changes.madeBy ?? known.madeBy,
  };
}

/** What the tokens of a macro's body have in common in one call. */
export type Origin = Pick<ExpandedToken, 'define' | 'argument' | 'inCall'>;

/** A token as it was written, on its way into an expansion. Most are made here, so it is direct. */
export function placed(token: Token, id: number, origin: Origin, spaced: boolean): ExpandedToken {
  return {
    kind: token.kind,
    text: token.text,
    start: token.start,
    end: token.end,
    spaced,
    indent: token.indent,
    define: origin.define,
    id,
    argument: origin.argument,
    inCall: origin.inCall,
    painted: false,
    madeBy: undefined,
  };
}

export function respaced(token: ExpandedToken, spaced: boolean): ExpandedToken {
  if (token.spaced === spaced) return token;
  const isPlain = !token.painted && !token.madeBy;
  return isPlain ? placed(token, token.id, token, spaced) : derive(token, { spaced });
}

/** For trees that were parsed from an expansion. */
export function originOf(token: Token): ExpandedToken {
  return 'id' in token ? (token as ExpandedToken) : derive(token, {});
}
