/** A sample whose macros are in a header, so that only the call is under review. */
export function calling(macros: string, code: string) {
  return { headers: { 'macros.h': macros }, code };
}

/** The same for statements, which are put in a function of `n`. */
export function callingIn(macros: string, statements: string) {
  return calling(macros, `void f(int n) { ${statements} }`);
}
