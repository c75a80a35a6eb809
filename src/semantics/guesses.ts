/** What a function's name suggests. It is the last resort: it may weigh, and proves nothing. */
import type { Call, Expression } from '../c/syntax.js';
import { words } from '../c/token.js';
import { withoutParentheses } from '../c/tree.js';
import { withoutCasts } from './access.js';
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
  update digest hash absorb mix`);

const ADVANCING_STEM =
  /read(?!y|able|only)|write(?!able)|delay|sleep|wait|^f?(get|put)(c|s|ch|char|bits?|byte)$|^put|^w[bl]$|^(in|out)s?[bwl]$|^[rw]reg|^io(rd|wr)|xchg|^strtok|^strsep$|^va$/;

const SETTLING = words(`
  set setopt setup init initialize install register unregister enable disable clear clr bind unbind
  free kfree vfree destroy close fclose cleanup deinit fini memset memcpy bzero strcpy strncpy
  strlcpy strscpy sprintf snprintf clrsetbits setbits clrbits define declare cancel`);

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
