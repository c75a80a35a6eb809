/** What a function's name suggests. It is the last resort: it may weigh, and proves nothing. */
import { isUpperCase } from '../c/keywords.js';
import type { Call, Expression } from '../c/syntax.js';
import { tokenAt, words, type Token } from '../c/token.js';
import { firstToken, tokensOf, withoutParentheses } from '../c/tree.js';
import { withoutCasts } from './access.js';
import { libraryFunction } from './library.js';
import { wordTextsOf } from './words.js';

export type Guess =
  /** Each call does something more: it reads, writes, counts or waits. */
  | 'advances'
  /** It leaves things in a state that a second call does not change. */
  | 'settles'
  /** It only answers a question. */
  | 'asks'
  | 'unknown';

const ADVANCING = words(`
  next prev pop push shift skip advance consume accept expect eat take step tick inc dec incr decr
  increment decrement put emit append insert feed kick toggle pulse strobe clock cycle poll retry
  try trylock fetch scan parse token lex recv receive send xmit transmit transfer xfer in out rd wr
  bits bit1 byte rand random prng rng time now ref unref hold nop pad dummy round rounds sqr square
  dbl double mul rotate swap yield schedule up down indent dedent outdent newline nl alloc malloc
  calloc new open dup fork encode decode flush sync barrier fence ioctl cmd command exec run w
  update digest hash absorb mix inject`);

const ADVANCING_STEM =
  /read(?!y|able|only)|write(?!able)|delay|sleep|wait|^f?(get|put)(c|s|ch|char|bits?|byte)$|^f?put|^w[bl]$|^(in|out)s?[bwl]$|^[rw]reg|^io(rd|wr)|xchg|^strtok|^strsep$|^va$/;

const SETTLING = words(`
  set setopt setup init initialize install register unregister enable disable clear clr bind unbind
  free kfree vfree destroy close fclose cleanup deinit fini memset memcpy bzero strcpy strncpy
  strlcpy strscpy sprintf snprintf clrsetbits setbits clrbits define declare cancel uninit rollback`);

const ASKING = words(`
  is has have can equal equals eq match matches valid enabled supported empty exists contains
  likely unlikely min max abs size len length starts ends startswith endswith`);

const ASKING_STEM =
  /cmp$|^str(n?len|r?chr|(case)?str|n?eq)$|^is(alnum|alpha|ascii|blank|cntrl|x?digit|graph|lower|print|punct|space|upper|nan|inf)$|^to(lower|upper)$|^[nh]to[nh][sl]$/;

const ALLOCATING = /(?<!re)alloc$|strn?dup$|^(new|create)$/i;

export function guessFromName(name: string): Guess {
  const parts = wordTextsOf(name);
  const has = (list: ReadonlySet<string>, stem?: RegExp): boolean =>
    parts.some((part) => list.has(part) || stem?.test(part));
  // In `set_clock` and `is_new`, the word after the verb is no verb.
  const verb = parts.find((part) => ADVANCING.has(part) || SETTLING.has(part) || ASKING.has(part));
  if (/^(is|has|can)$/.test(verb ?? '') || /test_?(bit|flag)s?$/i.test(name)) return 'asks';
  if (parts.some((part) => ADVANCING_STEM.test(part))) return 'advances';
  if (SETTLING.has(verb ?? '')) return 'settles';
  if (has(ADVANCING)) return 'advances';
  if (has(SETTLING)) return 'settles';
  return has(ASKING, ASKING_STEM) ? 'asks' : 'unknown';
}

/** An upper-case name with no verb in it is most often a macro that works out a value. */
export function looksLikeQuestion(name: string): boolean {
  const guess = guessFromName(name);
  return guess === 'asks' || (guess === 'unknown' && name !== '' && isUpperCase(name));
}

/** The function, or the member that points to it. Empty for any other callee. */
export function calledName(call: Call): string {
  const callee = withoutParentheses(call.callee);
  if (callee.kind === 'member') return callee.member.text;
  return callee.kind === 'name' ? callee.name : '';
}

/** Doing it twice for one target is never meant: the first result leaks. */
export function allocates(value: Expression): boolean {
  const inner = withoutCasts(value);
  return (
    inner.kind === 'call' && wordTextsOf(calledName(inner)).some((part) => ALLOCATING.test(part))
  );
}

const MAKING = /alloc|dup$|^(new|create|make|clone|copy|open)$/;

/** Its result may be something new, which nothing else points to yet. */
export function looksAllocating(name: string): boolean {
  const isKnown = libraryFunction(name)?.action === 'allocate';
  return isKnown || wordTextsOf(name).some((word) => MAKING.test(word));
}

const RELEASING = /^[a-z]?free[a-z]?$|^(destroy|destruct|release|f?close|closedir|unregister)$/;

/** It frees or closes what it is given. */
export function looksReleasing(name: string): boolean {
  return !looksLikeInquiry(name) && wordTextsOf(name).some((word) => RELEASING.test(word));
}

const MARKUP = words('json xml html yaml cbor tag brace bracket paren scope section');

/** It can be made only once for each thing. `code` is the file that it is in. */
export function releasesOnce(call: Call, code: readonly Token[]): boolean {
  return looksReleasing(calledName(call)) && !closesALevel(call, code);
}

/** A writer of JSON and the like opens level after level, and closes one at a time. */
function closesALevel(call: Call, code: readonly Token[]): boolean {
  const name = calledName(call);
  const [, prefix] = /^(\w+)close/i.exec(name) ?? [];
  if (wordTextsOf(name).some((word) => MARKUP.has(word))) return /close/i.test(name);
  if (!prefix) return false;
  const opener = new RegExp(`^${prefix}(?:open|start|begin)(\\w*)`, 'i');
  const writer = firstToken(call.arguments[0] ?? call).text;
  const kinds = code.flatMap(({ text }, at) =>
    tokenAt(code, at + 2).text === writer ? (opener.exec(text)?.[1] ?? []) : [],
  );
  return kinds.length > 1 || kinds.some((kind) => kind !== '');
}

const BOOKKEEPING = words(`
  stat stats statistics metrics hit hits miss misses lookups calls ncalls queries probes debug dbg
  trace perf prof profile cache cached memo hint errno err error errors errmsg warned`);

/** The place holds a statistic, a cache or an error code. */
export function looksLikeBookkeeping(place: Expression): boolean {
  const names = tokensOf(place).filter(({ kind }) => kind === 'identifier');
  // What a pointer named `cache` leads to is that cache's own data.
  const telling = names.length > 1 && /cache/i.test(names[0]?.text ?? '') ? names.slice(1) : names;
  return telling.some(({ text }) => wordTextsOf(text).some((word) => BOOKKEEPING.has(word)));
}

const STATUS = /^(r|rc|rv|ret|retval|res|result|err|error|status|ok)$/;

/** A variable that holds whether a call went well. */
export function looksLikeStatus(value: Expression): boolean {
  const inner = withoutParentheses(value);
  return inner.kind === 'name' && STATUS.test(inner.name);
}

const DEBUGGING =
  /^(n?debug\w*|dbg|assert\w*|stats|statistics|trace|tracing|check(s|ing)?|verify)$/;

/** Of an `#if`'s condition. */
export function looksLikeDebugSwitch(condition: string): boolean {
  const parts = wordTextsOf(condition);
  const isIncludeGuard = parts.includes('h');
  return !isIncludeGuard && parts.some((word) => DEBUGGING.test(word));
}

const DIAGNOSTIC =
  /assert|^([a-z]|sys)?(log|debug|dbg|trace)[a-z]?$|^(warn|warning|warnx|errorf|bug|panic|die|fatal|oops|dump|printk|lockdep|kasan|kcsan|instrument|stats?)$/;
/** These are nouns too, as in `send_msg`. They report something if they are given text. */
const DIAGNOSTIC_WITH_TEXT = /^(err|error|info|notice|msg|report|pr)$/;

/** The first of each pair is undone by the second. */
const BRACKETS: readonly (readonly [RegExp, RegExp])[] = [
  [/(?<![bc]|un)lock$/, /unlock$/],
  [
    /^(acquire|hold|take|get|ref|retain|pin|wait)$/,
    /^(release|rele|give|put|unref|drop|unpin|post)$/,
  ],
  [
    /^(enter|begin|start|save|disable|push|down|inc|map)$/,
    /^(exit|leave|end|stop|restore|enable|pop|up|dec|unmap)$/,
  ],
  [
    /alloc$|dup$|^(new|create|init|f?open|opendir)$/,
    /free$|^(destroy|release|fini|cleanup|f?close|closedir)$/,
  ],
];

/** The functions and macros that a function calls to report something, or in pairs that cancel out. */
export function incidentalCallsIn(tokens: readonly Token[]): Set<string> {
  const body = tokens.findIndex(({ text }) => text === '{');
  const isCalled = ({ kind }: Token, index: number): boolean =>
    index > body && kind === 'identifier' && tokenAt(tokens, index + 1).text === '(';
  const names = [...new Set(tokens.filter(isCalled).map(({ text }) => text))];
  const named = (pattern: RegExp): string[] =>
    names.filter((name) => wordTextsOf(name).some((word) => pattern.test(word)));
  const paired = BRACKETS.flatMap((pair) => {
    const [openers = [], closers = []] = pair.map(named);
    return openers.flatMap((opener) =>
      closers.flatMap((closer) => (belongTogether(opener, closer) ? [opener, closer] : [])),
    );
  });
  const isGivenText = (name: string): boolean =>
    tokens.some((token, index) => token.text === name && hasTextBeforeSemicolon(tokens, index));
  const reporting = [...named(DIAGNOSTIC), ...named(DIAGNOSTIC_WITH_TEXT).filter(isGivenText)];
  return new Set([...reporting.filter((name) => !libraryFunction(name)), ...paired]);
}

function hasTextBeforeSemicolon(tokens: readonly Token[], from: number): boolean {
  let index = from;
  while (index < tokens.length && !/^[;{]$|"$/.test(tokenAt(tokens, index).text)) index++;
  return tokenAt(tokens, index).kind === 'string';
}

function belongTogether(opener: string, closer: string): boolean {
  const [first, second] = [wordTextsOf(opener), wordTextsOf(closer)];
  const isBare = first.length === 1 || second.length === 1;
  return opener !== closer && (isBare || first.some((word) => second.includes(word)));
}

const INQUIRING = words(`
  is has have can may should want wants need needs in valid validate check verify sane sanity
  invariant invariants consistent ok empty count size len length done contains exists equal equals
  eq cmp compare match matches held owned owns locked find lookup search get peek test tell
  available remaining`);

/** It is called for its answer, so what it changes is likely to be its own affair. */
export function looksLikeInquiry(name: string): boolean {
  const parts = wordTextsOf(name);
  return parts.some((word) => INQUIRING.has(word)) && !parts.includes('and');
}

const ACTING = words(`
  init setup set create destroy alloc free open close write send push pop insert remove delete
  register unregister append enqueue dequeue unlock attach detach connect reinit deinit initialize
  enable disable flush acquire install unlink del put`);

/** It is called for what it does. */
export function looksLikeAction(name: string): boolean {
  return wordTextsOf(name).some((word) => ACTING.has(word)) && !looksLikeInquiry(name);
}

export function looksLikeAssertion(name: string): boolean {
  return /assert|(BUG|WARN)_ON|DCHECK/i.test(name);
}

export function looksLikeLogging(name: string): boolean {
  return /debug|dbg|trace|verbose|(^|_)[dvp]?log[a-z]?(_|$)|dprint/i.test(name);
}

export function looksLikeTestPath(path: string): boolean {
  return /(^|[/_.-])((self|k?unit)?test(s|ing)?|examples?|fuzz\w*)([/_.-]|$)/i.test(path);
}
