import { words } from './token.js';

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
