/** In C++, parentheses can change what code means and leave its tree as it was. */
import type { CFile } from '../c/file.js';
import { tokenKey, type Token } from '../c/token.js';
import { SAME, unread, type Verdict } from './verdict.js';

const NAME = String.raw`(:: )?\w+( :: \w+)*`;
const MEANINGFUL = [
  // `decltype((x))` is a reference.
  String.raw`decltype \( \(`,
  // `&(A::m)` is no pointer to a member.
  String.raw`& \( (\w+ )?::`,
  // `(f)(x)` looks in no argument's namespace, and `(T)(a, b)`, `(T){}` and `(T)::m` build no `T`.
  String.raw`\( ${NAME} \) (\(|\{|::|< ${NAME} >)`,
  // A type takes none in `new (T)` or `vector<(T)>`.
  String.raw`new \(`,
  String.raw`< \( ${NAME}( [*&])* \) (>|,)|, \( ${NAME}( [*&])* \) >`,
].map((pattern) => new RegExp(pattern, 'g'));

/** `return (x)` gives a reference, where the result's type is deduced. */
const RETURNS_NAME = /return \( [\w .:>-]+ \) ;/g;

export function judgeAsCpp(
  before: readonly Token[],
  after: readonly Token[],
  file: CFile,
): Verdict {
  const [old, fresh] = [tokenKey(before), tokenKey(after)];
  const grows = (pattern: RegExp): boolean =>
    (fresh.match(pattern)?.length ?? 0) > (old.match(pattern)?.length ?? 0);
  const returnsReference = grows(RETURNS_NAME) && /decltype\s*\(\s*auto/.test(file.text);
  return returnsReference || MEANINGFUL.some(grows) ? unread('c++') : SAME;
}
