/** A sample whose macros are in a header, so that only the call is under review. */
export function calling(macros: string, code: string) {
  return { headers: { 'macros.h': macros }, code };
}
