/** Definitions that are meant for C++, and so prove nothing about C. */
import type { Define } from '../c/define.js';
import { enclosingBranches, type Branch } from '../c/directives.js';
import { memo } from '../c/memo.js';
import { tokenKey } from '../c/token.js';

const CPP_SYNTAX =
  /\b(\w+_cast|template) <|\b(decltype|noexcept) \(|\b(std|\w+_\w+) (: :|::) [a-z_]\w* [<(]|\[ [&=] \]|\b(new|throw|delete) [A-Za-z_]\w*|\btry \{/;
const ASKS_FOR_CPP = /(?<!! (defined )?(\( )?)\b\w*(cplusplus|CPLUSPLUS)\w*/;

export const isForCpp = memo((define: Define): boolean => {
  if (enclosingBranches(define.branch).some(asksForCpp)) return true;
  return CPP_SYNTAX.test(tokenKey(define.body)) || define.file.language === 'c++';
});

/** Where it is one of several ways in, as in `defined(__cplusplus) || …`, the arm is C's too. */
function asksForCpp({ opener }: Branch): boolean {
  if (opener.name === 'else' || opener.name.endsWith('ndef')) return false;
  const outermost = tokenKey(opener.tokens).replace(/\( [^()]* \|\| [^()]* \)/g, '');
  return ASKS_FOR_CPP.test(outermost) && !outermost.includes('||');
}
