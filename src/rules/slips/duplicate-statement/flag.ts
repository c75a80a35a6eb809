import type { CFile } from '../../../c/file.js';
import { integerOf } from '../../../c/integers.js';
import { replace, type Span } from '../../../c/span.js';
import { tokenKey, type Token } from '../../../c/token.js';
import { spanOf, tokensOf } from '../../../c/tree.js';
import type { View } from '../../../macros/view.js';
import { suggests } from '../../../semantics/names.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { quote } from '../../wording.js';
import { atEach, duplicateCheck, isExcused, type Duplicate } from '../duplicates/rule.js';

/** A macro or an enumerator. */
interface Flag {
  name: string;
  span: Span;
  value: readonly Token[];
}

/** `1 << 4`, `BIT(4)` and their like. */
const SHIFT = /^(\( )?((0x0*)?1[ul]* << \d+|\w+ \( \d+ \))( \))?$/i;
const MASK = /^(\( )?\d\w*( \))?$/;
const LONGEST_VALUE = 6;
const BITS_IN_A_BYTE = 8;

export const flag = duplicateCheck(
  'flag',
  'A flag that has the bit of the one before it, in a run that counts its bits off',
  inMacros,
  atEach(['declaration'], ({ view }, { enumerators }) => {
    const flags = enumerators.map((each) => ({
      name: each.name?.text ?? '',
      span: spanOf(each),
      value: each.initializer ? tokensOf(each.initializer) : [],
    }));
    return flags.flatMap((_, index) => duplicateAt(view.file, flags, index, true) ?? []);
  }),
);

function inMacros({ file, units }: View): Duplicate[] {
  const defines = units.some(({ define }) => define) ? file.defines : [];
  const flags = defines.map((define) => ({ name: define.name, span: define, value: define.body }));
  return flags.flatMap((_, index) => duplicateAt(file, flags, index, false) ?? []);
}

function numberOf({ value }: Flag): Token | undefined {
  return value.length > LONGEST_VALUE ? undefined : value.findLast(({ kind }) => kind === 'number');
}

/** NaN unless its value is one bit. */
function bitOf(flag: Flag | undefined): number {
  const number = flag && numberOf(flag);
  if (!number) return NaN;
  const key = tokenKey(flag.value);
  if (SHIFT.test(key))
    return key.includes('<<') || suggests(key, 'bit') ? Number(number.text) : NaN;
  const bit = MASK.test(key) ? Math.log2(Number(integerOf(number.text))) : NaN;
  return Number.isInteger(bit) ? bit : NaN;
}

function duplicateAt(
  file: CFile,
  flags: readonly Flag[],
  index: number,
  isEnum: boolean,
): Duplicate | undefined {
  const [twin, flag] = [flags[index - 1], flags[index] as Flag];
  const number = numberOf(flag);
  if (!twin || !number || number.text !== numberOf(twin)?.text || flag.name === twin.name)
    return undefined;
  const [first, second, next] = [-3, -2, 1].map((at) => flags[index + at]);
  const bit = bitOf(flag);
  const step = bit - bitOf(second);
  if (!second || bitOf(twin) !== bit || Math.abs(step) !== 1) return undefined;
  const [ofSecond, ofTwin] = [wordTextsOf(second.name), wordTextsOf(twin.name)];
  const stem = ofTwin.slice(
    0,
    ofTwin.findIndex((word, at) => word !== ofSecond[at]),
  );
  const isKin = (other: Flag | undefined): other is Flag =>
    !!other && stem.every((word, at) => wordTextsOf(other.name)[at] === word);
  if ((stem.length === 0 && !isEnum) || !isKin(flag)) return undefined;
  // Flags may share a bit on purpose, but then the count goes on with no gap.
  const leavesGap = isKin(next) && bitOf(next) === bit + 2 * step;
  const isParted =
    !isEnum && /\n\s*\n/.test(file.slice({ start: twin.span.end, end: flag.span.start }));
  const isLast = !isKin(next) || (suggests(next.name, 'alias') && Number.isNaN(bitOf(next)));
  const endsRun =
    isLast &&
    !isParted &&
    (first ? isKin(first) && bitOf(first) === bit - 2 * step : isEnum && flag.value.length > 1);
  // Sizes are powers of two as well. Flags in decimal count up from 1.
  const isDecimal = /^[1-9]/.test(number.text) && MASK.test(tokenKey(flag.value));
  if (isDecimal && (step < 0 || bitOf(flags[index - 1 - bit]) !== 0)) return undefined;
  const spans = { earlier: twin.span, later: flag.span };
  const isAlias = [flag, twin].some(({ name }) => suggests(name, 'alias', 'placeholder'));
  if (!(leavesGap || endsRun) || isAlias || isExcused(file, spans)) return undefined;
  const free = bit + step;
  // The run has filled its word, so this flag is of another.
  if (free < 0 || (endsRun && step > 0 && free % BITS_IN_A_BYTE === 0)) return undefined;
  return {
    ...spans,
    message: `${quote(flag.name)} has bit ${bit}, like ${quote(twin.name)}, in a run of flags that each have their own. Should it be bit ${free}?`,
    fix: (side) => (side === 'later' ? [replace(number, withBit(flag, number, free))] : undefined),
  };
}

/** In the same form, and as wide. */
function withBit({ value }: Flag, { text }: Token, bit: number): string {
  if (SHIFT.test(tokenKey(value))) return `${bit}`;
  const [, prefix = '', digits = '', suffix = ''] =
    /^(0[xb]?(?=.))?([\da-f]+)(.*)$/i.exec(text) ?? [];
  const radix = { '': 10, '0': 8, '0b': 2, '0x': 16 }[prefix.toLowerCase()];
  return prefix + (1n << BigInt(bit)).toString(radix).padStart(digits.length, '0') + suffix;
}
