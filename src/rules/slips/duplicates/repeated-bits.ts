/** A flag that has the bit of an earlier one, in a run that otherwise counts its bits off. */
import type { CFile } from '../../../c/file.js';
import { integerOf } from '../../../c/integers.js';
import { replace, type Span } from '../../../c/span.js';
import type { Declaration, Declarator } from '../../../c/syntax.js';
import { tokenKey, type Token } from '../../../c/token.js';
import { spanOf, tokensOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { quote } from '../../wording.js';
import { isExcused, sitesOf, type Duplicate } from './rule.js';

/** A macro or an enumerator. `bit` is NaN unless its value is one bit. */
interface Flag {
  name: string;
  span: Span;
  bit: number;
  /** The number of the bit, if the value spells it out. */
  shift?: Token;
}

const SHIFT = /^(\( )?((0x0*)?1[ul]* << \d+|\w*BIT\w* \( \d+ \))( \))?$/i;
const ALIAS = /^(max|min|last|first|all|mask|msk|default|old|legacy|compat)$/;

export function repeatedBits(view: View): Duplicate[] {
  const { file, units } = view;
  const defines = units.some(({ define }) => define) ? file.defines : [];
  const flagOfEnumerator = (each: Declarator): Flag =>
    flagOf(each.name?.text ?? '', spanOf(each), each.initializer ? tokensOf(each.initializer) : []);
  const isEnumeration = ({ enumerators }: Declaration): boolean => enumerators.length > 0;
  const enumerations = sitesOf(view)
    .flatMap(({ unit }) => unit.nodesOf('declaration').filter(isEnumeration))
    .map(({ enumerators }) => enumerators.map(flagOfEnumerator));
  const macros = defines.map((define) => flagOf(define.name, define, define.body));
  return [macros, ...enumerations].flatMap((flags) =>
    flags.flatMap(({ bit }, index) => (bit >= 0 && duplicateAt(file, flags, index)) || []),
  );
}

function flagOf(name: string, span: Span, value: readonly Token[]): Flag {
  const number = value.findLast(({ kind }) => kind === 'number');
  if (!number || value.length > 6) return { name, span, bit: NaN };
  if (SHIFT.test(tokenKey(value))) return { name, span, bit: Number(number.text), shift: number };
  const isMask = /^(\( )?0x\w+( \))?$/i.test(tokenKey(value));
  const bit = isMask ? Math.log2(Number(integerOf(number.text))) : NaN;
  return { name, span, bit: Number.isInteger(bit) ? bit : NaN };
}

function duplicateAt(file: CFile, flags: readonly Flag[], index: number): Duplicate | undefined {
  const [first, second, twin, flag, next] = [-3, -2, -1, 0, 1].map((at) => flags[index + at]);
  if (!second || !twin || flag?.bit !== twin.bit || flag.name === twin.name) return undefined;
  const step = twin.bit - second.bit;
  const words = wordTextsOf(flag.name);
  const [ofSecond, ofTwin] = [wordTextsOf(second.name), wordTextsOf(twin.name)];
  const stemLength = ofTwin.findIndex((word, at) => word !== ofSecond[at]);
  const stem = ofTwin.slice(0, stemLength);
  const isKin = (other: Flag | undefined): other is Flag =>
    !!other && stem.every((word, at) => wordTextsOf(other.name)[at] === word);
  if (Math.abs(step) !== 1 || stem.length === 0 || !isKin(flag)) return undefined;
  // Flags may share a bit on purpose, but then the count goes on with no gap.
  const leavesGap = isKin(next) && next.bit === flag.bit + 2 * step;
  const endsRun = !isKin(next) && !!flag.shift && first?.bit === second.bit - step;
  const spans = { earlier: twin.span, later: flag.span };
  const isAlias = [...words, ...ofTwin].some((word) => ALIAS.test(word));
  if (!(leavesGap || endsRun) || isAlias || isExcused(file, spans)) return undefined;
  const free = flag.bit + step;
  // The run has filled its word, so this flag is of another.
  if (free < 0 || (step > 0 && free % 32 === 0)) return undefined;
  return {
    ...spans,
    message: `${quote(flag.name)} has bit ${flag.bit}, like ${quote(twin.name)}, in a run of flags that each have their own. Should it be bit ${free}?`,
    mend: (side) => (side === 'later' && flag.shift ? [replace(flag.shift, `${free}`)] : undefined),
  };
}
