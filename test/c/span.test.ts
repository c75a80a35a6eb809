import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { overlapFinder, overlaps, type Span } from '../../src/c/span.js';

test('the overlap finder agrees with trying every span', () => {
  const span = fc
    .tuple(fc.nat(40), fc.nat(12))
    .map(([start, length]) => ({ start, end: start + length }));
  const agree = (spans: Span[], sought: Span) => {
    const expected = spans.filter((each) => overlaps(each, sought));
    expect(overlapFinder(spans)(sought)).toEqual(expected.sort((a, b) => a.start - b.start));
  };
  fc.assert(fc.property(fc.array(span), span, agree), { seed: 1 });
});
