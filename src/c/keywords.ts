import { words, type Token } from './token.js';

export const TYPE_KEYWORDS = words(`
  void char short int long float double signed unsigned _Bool bool _Complex __int128 __signed__
  __auto_type`);

export const TAG_KEYWORDS = words('struct union enum');

export const TYPEOF_KEYWORDS = words('typeof __typeof__ __typeof typeof_unqual __typeof_unqual__');

export const QUALIFIERS = words(`
  const volatile restrict _Atomic __const __const__ __volatile __volatile__ __restrict
  __restrict__`);

export const STORAGE_KEYWORDS = words(`
  static extern typedef register auto inline __inline __inline__ _Noreturn _Thread_local __thread`);

export const ATTRIBUTE_KEYWORDS = words('__attribute__ __attribute __declspec _Alignas');

export const SIZE_KEYWORDS = words('sizeof _Alignof alignof __alignof__ __alignof');

export const ASM_KEYWORDS = words('asm __asm __asm__');

export const STATEMENT_KEYWORDS = words(
  'if else for while do switch case default break continue return goto',
);

const CPP_STORAGE_KEYWORDS = words(
  'virtual explicit friend mutable constexpr consteval constinit thread_local typename',
);

export const CAST_KEYWORDS = words('static_cast dynamic_cast const_cast reinterpret_cast');

export const ACCESS_KEYWORDS = words('public protected private');

/** Keywords that can only be part of a type or a declaration. */
export const SPECIFIER_KEYWORDS: ReadonlySet<string> = new Set([
  ...TYPE_KEYWORDS,
  ...TAG_KEYWORDS,
  ...TYPEOF_KEYWORDS,
  ...QUALIFIERS,
  ...STORAGE_KEYWORDS,
  ...ATTRIBUTE_KEYWORDS,
]);

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...SPECIFIER_KEYWORDS,
  ...SIZE_KEYWORDS,
  ...ASM_KEYWORDS,
  ...STATEMENT_KEYWORDS,
  '__extension__',
]);

const CPP_SPECIFIER_KEYWORDS: ReadonlySet<string> = new Set([
  ...CPP_STORAGE_KEYWORDS,
  ...words('class decltype template using namespace'),
]);

/** In C these are ordinary names, so a token's text alone does not tell that it is one. */
export const CPP_KEYWORDS: ReadonlySet<string> = new Set([
  ...CPP_SPECIFIER_KEYWORDS,
  ...CAST_KEYWORDS,
  ...ACCESS_KEYWORDS,
  ...words('new delete throw try catch operator noexcept typeid co_await co_yield co_return'),
]);

export function isKeyword(token: Token, text: string): boolean {
  return token.text === text && token.kind === 'keyword';
}

export function isSpecifier({ kind, text }: Token): boolean {
  return kind === 'keyword' && (SPECIFIER_KEYWORDS.has(text) || CPP_SPECIFIER_KEYWORDS.has(text));
}

export function isTag({ kind, text }: Token): boolean {
  return kind === 'keyword' && (TAG_KEYWORDS.has(text) || text === 'class');
}

export function isTypeof({ kind, text }: Token): boolean {
  return kind === 'keyword' && (TYPEOF_KEYWORDS.has(text) || text === 'decltype');
}

/** A specifier that is no part of the type, such as `static`. */
export function isStorage({ kind, text }: Token): boolean {
  return kind === 'keyword' && (STORAGE_KEYWORDS.has(text) || CPP_STORAGE_KEYWORDS.has(text));
}

const TYPE_NAME =
  /(_t|_T|_type|_TYPE)$|^_*([usif]|[lb]e|u?int|U?INT|[US])(8|16|32|64|128)$|^u_?(char|short|int|long)$|^(BYTE|[DQ]?WORD|U?LONG|U?INT|U?CHAR|U?SHORT|BOOL)$/;

/** Whether convention alone marks the name as a type's. Typedefs are not always in view. */
export function looksLikeTypeName(name: string): boolean {
  return TYPE_NAME.test(name);
}

export function isUpperCase(name: string): boolean {
  return !/[a-z]/.test(name);
}

/** Whether a macro's name says that it heads a loop, as `list_for_each` does. */
export function looksLikeLoopName(name: string): boolean {
  return /for_?each|for_?all|(^|_)(each|for|while)(_|$)/i.test(name);
}
