/** Macro expansion as the C standard and gcc do it. */
import type { Define } from '../c/define.js';
import { LimitError } from '../c/limits.js';
import { isWord, type Token } from '../c/token.js';
import { derive, placed, respaced, type ExpandedToken, type Origin } from './expanded-token.js';
import { substitute, type Paste } from './substitution.js';

export type Lookup = (name: string) => Define | undefined;

const MAX_EXPANSION_DEPTH = 200;
/** Counts every token made on the way, not only those that remain. */
export const MAX_EXPANSION_TOKENS = 200_000;
const MAX_EXPANSION_CHARACTERS = 4_000_000;

const CALLER: Origin = { define: undefined, argument: -1, inCall: false };

/** Tokens still to be read. While it has any, its macro is not expanded again. */
interface Context {
  tokens: readonly ExpandedToken[];
  position: number;
  isMacro: boolean;
}

export interface Watch {
  /** The index of a macro's name. What its call yields is marked, with the argument that it came through. */
  studied?: number;
  pastes?: Paste[];
}

/** Expands every macro in `tokens`. */
export function expand(tokens: readonly Token[], lookup: Lookup, watch?: Watch): ExpandedToken[] {
  const written = tokens.map((token, id) =>
    'id' in token ? derive(token, { id }) : placed(token, id, CALLER, token.spaced),
  );
  return new Expander(lookup, { next: tokens.length }, watch).run(written);
}

class Expander {
  /** The macros whose contexts are being read, innermost last. */
  private readonly active: string[] = [];
  private depth = 0;
  /** A macro that expands to nothing leaves the space before it to the next token. */
  private owesSpace = false;
  private tokensMade = 0;
  private charactersMade = 0;
  private studiedId: number | undefined;

  constructor(
    private readonly lookup: Lookup,
    private readonly ids: { next: number },
    private readonly watch: Watch = {},
  ) {
    this.studiedId = watch.studied;
  }

  run(tokens: readonly ExpandedToken[]): ExpandedToken[] {
    const contexts: Context[] = [{ tokens, position: 0, isMacro: false }];
    const output: ExpandedToken[] = [];
    this.depth++;
    for (let context = this.unfinished(contexts); context; context = this.unfinished(contexts)) {
      const define = this.readToMacro(context, output);
      if (!define || (define.parameters && this.peek(contexts)?.text !== '(')) continue;
      this.call(define, output.pop() as ExpandedToken, contexts, output);
    }
    this.depth--;
    this.owesSpace = false;
    return output;
  }

  /** Moves tokens to the output, up to and with the first that names a macro. */
  private readToMacro(context: Context, output: ExpandedToken[]): Define | undefined {
    const { tokens } = context;
    while (context.position < tokens.length) {
      let token = tokens[context.position++] as ExpandedToken;
      const mayBeMacro = isWord(token);
      if (mayBeMacro || this.owesSpace) token = this.taken(token);
      output.push(token);
      const define = mayBeMacro && !token.painted ? this.lookup(token.text) : undefined;
      if (define) return define;
    }
    return undefined;
  }

  private call(
    define: Define,
    name: ExpandedToken,
    contexts: Context[],
    output: ExpandedToken[],
  ): void {
    const isStudied = name.id === this.studiedId;
    const read = define.parameters ? this.readArgumentList(contexts) : [];
    const list = isStudied ? markArguments(read) : read;
    const written = define.parameters ? splitArguments(list, define) : [];
    if (!written) {
      // With too many or too few arguments, the call is left as it stands.
      output.push(name);
      for (const token of read) output.push(token);
      return;
    }
    if (this.depth + this.active.length > MAX_EXPANSION_DEPTH) {
      throw new LimitError(`its macros nest more than ${MAX_EXPANSION_DEPTH} deep`);
    }
    const expanded: (readonly ExpandedToken[])[] = [];
    const inCall = isStudied || name.inCall;
    // What a macro in an argument yields is that argument's, unless the body makes the call.
    const argument =
      !isStudied && (list[0] ?? name).argument === name.argument ? name.argument : -1;
    const tokens = substitute({
      define,
      argument,
      inCall,
      arguments: written,
      expanded: (index) => {
        const result = (expanded[index] ??= this.run(written[index] ?? []));
        this.charge(result);
        return result;
      },
      isMarked: this.studiedId !== undefined || inCall || argument >= 0,
      ids: this.ids,
      pastes: this.watch.pastes,
    });
    this.charge(tokens);
    if (tokens[0]) tokens[0] = respaced(tokens[0], name.spaced);
    else this.owesSpace = name.spaced;
    // An alias hands the call on.
    if (isStudied && !define.parameters && tokens.length === 1) this.studiedId = tokens[0]?.id;
    this.active.push(define.name);
    contexts.push({ tokens, position: 0, isMacro: true });
  }

  private charge(tokens: readonly ExpandedToken[]): void {
    let characters = 0;
    for (let index = 0; index < tokens.length; index++) {
      characters += (tokens[index] as ExpandedToken).text.length;
    }
    this.tokensMade += tokens.length;
    this.charactersMade += characters;
    if (this.tokensMade > MAX_EXPANSION_TOKENS || this.charactersMade > MAX_EXPANSION_CHARACTERS) {
      throw new LimitError('its expansion is too large');
    }
  }

  /** From the `(` to its `)`, or to the end if there is none. */
  private readArgumentList(contexts: Context[]): ExpandedToken[] {
    const list: ExpandedToken[] = [];
    let open = 0;
    for (let context = this.unfinished(contexts); context; context = this.unfinished(contexts)) {
      const { tokens } = context;
      while (context.position < tokens.length) {
        const token = this.taken(tokens[context.position++] as ExpandedToken);
        list.push(token);
        if (token.text === '(') open++;
        else if (token.text === ')' && --open === 0) return list;
      }
    }
    return list;
  }

  private peek(contexts: Context[]): ExpandedToken | undefined {
    const context = this.unfinished(contexts);
    return context?.tokens[context.position];
  }

  private unfinished(contexts: Context[]): Context | undefined {
    while (contexts.length > 0) {
      const context = contexts[contexts.length - 1] as Context;
      if (context.position < context.tokens.length) return context;
      if (context.isMacro) this.active.pop();
      contexts.pop();
    }
    return undefined;
  }

  /** With the space that is owed, and painted if it names an active macro. */
  private taken(token: ExpandedToken): ExpandedToken {
    const isRecursive =
      token.kind !== 'punctuator' && !token.painted && this.active.includes(token.text);
    if (!isRecursive && !this.owesSpace) return token;
    const spaced = token.spaced || this.owesSpace;
    this.owesSpace = false;
    return derive(token, { spaced, painted: token.painted || isRecursive });
  }
}

/** Numbers the arguments as the caller wrote them, those that a `...` takes included. */
function markArguments(list: readonly ExpandedToken[]): ExpandedToken[] {
  const indexes = new Map<ExpandedToken, number>();
  splitAtCommas(list).forEach((part, index) => part.forEach((token) => indexes.set(token, index)));
  return list.map((token) => derive(token, { argument: indexes.get(token) ?? -1, inCall: true }));
}

/** The parts of a `( … )` list. Only parentheses protect a comma; braces do not. */
export function splitAtCommas<T extends Token>(list: readonly T[], most = Infinity): T[][] {
  const parts: T[][] = [];
  let from = 1;
  let open = 0;
  for (let index = 1; index < list.length - 1; index++) {
    const { text } = list[index] as T;
    if (text === '(') open++;
    else if (text === ')') open--;
    else if (text === ',' && open === 0 && parts.length + 1 < most) {
      parts.push(list.slice(from, index));
      from = index + 1;
    }
  }
  parts.push(list.slice(from, -1));
  return parts;
}

/** One part for each parameter; undefined if the list does not fit the macro. */
export function splitArguments<T extends Token>(
  list: readonly T[],
  { parameters = [], variadic }: Define,
): T[][] | undefined {
  if (list.length < 2 || list.at(-1)?.text !== ')') return undefined;
  if (parameters.length === 0) return list.length === 2 ? [] : undefined;
  const parts = splitAtCommas(list, variadic ? parameters.length : Infinity);
  const fewest = parameters.length - Number(variadic);
  return parts.length >= fewest && parts.length <= parameters.length ? parts : undefined;
}
