import { FactHolder } from './memo.js';
import type { Branch, Directive } from './directives.js';
import type { CFile } from './file.js';
import type { Language } from './language.js';
import type { Span } from './span.js';
import { isWord, NO_TOKEN, tokenAt, type Token } from './token.js';

interface Parts {
  nameToken: Token;
  parameters: string[] | undefined;
  variadic: boolean;
  headEnd: number;
  body: Token[];
}

/** One `#define`. Only its name is known until more is asked for. */
export class Define extends FactHolder implements Span {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  private read: Parts | undefined = undefined;

  constructor(
    readonly file: CFile,
    private readonly directive: Directive,
  ) {
    super();
    this.name = directive.subject;
    this.start = directive.start;
    this.end = directive.end;
  }

  get branch(): Branch | undefined {
    return this.directive.branch;
  }

  get language(): Language {
    return this.directive.language;
  }

  get nameToken(): Token {
    return this.parts.nameToken;
  }

  /** Absent for an object-like macro. An unnamed `...` is `__VA_ARGS__`. */
  get parameters(): readonly string[] | undefined {
    return this.parts.parameters;
  }

  /** The last parameter takes all the remaining arguments. */
  get variadic(): boolean {
    return this.parts.variadic;
  }

  /** The offset just past the name and the parameter list. */
  get headEnd(): number {
    return this.parts.headEnd;
  }

  /** The replacement list, with its `#` and `##`. */
  get body(): readonly Token[] {
    return this.parts.body;
  }

  /** The position of the parameter that a token of the body names, or -1. */
  parameterIndex(token: Token): number {
    return token.kind === 'identifier' ? (this.parameters?.indexOf(token.text) ?? -1) : -1;
  }

  private get parts(): Parts {
    return (this.read ??= readParts(this.directive.tokens));
  }
}

function readParts(tokens: readonly Token[]): Parts {
  const nameToken = tokenAt(tokens, 0);
  const open = tokenAt(tokens, 1);
  const close = open.text === '(' && !open.spaced ? tokens.findIndex((t) => t.text === ')') : -1;
  if (close < 0) {
    const body = tokens.slice(1);
    return { nameToken, parameters: undefined, variadic: false, headEnd: nameToken.end, body };
  }
  const list = tokens.slice(2, close);
  const parameters = list.filter(isWord).map((token) => token.text);
  const variadic = list.at(-1)?.text === '...';
  if (variadic && !isWord(list.at(-2) ?? NO_TOKEN)) parameters.push('__VA_ARGS__');
  // To the preprocessor a keyword is a name like any other.
  const body = tokens
    .slice(close + 1)
    .map((token): Token =>
      token.kind === 'keyword' && parameters.includes(token.text)
        ? { ...token, kind: 'identifier' }
        : token,
    );
  return { nameToken, parameters, variadic, headEnd: tokenAt(tokens, close).end, body };
}

/**
 * The body as C: `a ## b` becomes one identifier spelled `a##b`, and `#a` one string spelled `#a`.
 */
export function withOperatorsFolded(define: Define): readonly Token[] {
  const { body } = define;
  if (!body.some((token) => token.text === '#' || token.text === '##')) return body;
  const folded: Token[] = [];
  body.forEach((token, index) => {
    const operator = tokenAt(body, index - 1);
    const previous = folded.at(-1) ?? NO_TOKEN;
    if (token.text === '##') return;
    if (operator.text === '#' && define.parameterIndex(token) >= 0) {
      folded.splice(-1, 1, { ...operator, kind: 'string', text: `#${token.text}`, end: token.end });
    } else if (operator.text === '##' && canPaste(previous) && canPaste(token)) {
      const text = `${previous.text}##${token.text}`;
      const kind = previous.kind === 'number' ? 'number' : 'identifier';
      folded.splice(-1, 1, { ...previous, kind, text, end: token.end });
    } else {
      folded.push(token);
    }
  });
  return folded;
}

function canPaste(token: Token): boolean {
  return isWord(token) || token.kind === 'number';
}
