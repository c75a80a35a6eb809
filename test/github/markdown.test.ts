import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { code, excerpt, fence, permalink, prose } from '../../src/github/markdown.js';
import { splitMarker, withMarker } from '../../src/github/marker.js';
import { REVISION } from './samples.js';

const MARKER = '<!-- whilezero:v1 fixed ab -->';
const pieces = ['`', '``', '```', '\n', '\r', '\\', ' ', 'a', '@team', '<b>', '[x](y)', MARKER];
const hostile = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((all) => all.join(''));
const holds = (check: (text: string) => void) =>
  fc.assert(fc.property(hostile, check), { seed: 1, numRuns: 2000 });

/** As CommonMark reads a line: an escape, or a run of backticks up to the next of equal length. */
const outsideCode = (line: string) => line.replace(/\\.|(`+)(?!`).*?(?<!`)\1(?!`)/g, '');

describe('prose', () => {
  it.each([
    ['`a * b` and a * b', '`a * b` and a \\* b'],
    ['ask @team about #12', 'ask @&#8203;team about #&#8203;12'],
    ['see https://example.com', 'see https:&#8203;//example.com'],
    ['<img src=x> &commat;a', '&lt;img src=x&gt; \\&commat;a'],
    ['one\n# two', 'one # two'],
    ['    indented', 'indented'],
    ['a ` alone', 'a \\` alone'],
    ['`\u202egnp`', '`\ufffdgnp`'],
  ])('renders %j', (text, rendered) => expect(prose(text)).toBe(rendered));

  it('leaves nothing live outside code', () =>
    holds((text) => expect(outsideCode(prose(text))).not.toMatch(/@team|[<[`\r\n]/)));
});

it('keeps any text inside its code span', () =>
  holds((text) => expect(outsideCode(code(text))).toBe('')));

it('keeps any text inside its fence, unchanged', () =>
  holds((text) => {
    const [opening, ...rest] = fence('', `${text}.`).split('\n');
    expect(rest.join('\n')).toBe(`${text}.\n${opening}`);
    expect(text).not.toContain(opening);
  }));

it('gives an empty suggestion no line at all, which removes the lines', () => {
  expect(fence('suggestion', '')).toBe('```suggestion\n```');
});

it('cuts a long excerpt, and says by how much', () => {
  expect(excerpt('c', 'a\nb\nc\nd', 2)).toBe('```c\na\nb\n… 2 more lines\n```');
});

it('links to lines of a commit, whatever the file is called', () => {
  expect(permalink(REVISION, { path: 'a (1)/é#.h', line: 3, endLine: 5 })).toBe(
    `[\`a (1)/é#.h:3\`](${REVISION.webUrl}/blob/abc1234def/a%20%281%29/%C3%A9%23.h#L3-L5)`,
  );
});

describe('a marker', () => {
  it('is read as version 1 wrote it, also after an edit in the browser', () => {
    expect(splitMarker('Text\r\n\r\n<!-- whilezero:v1 open 0a,1b -->\r\n')).toEqual({
      text: 'Text',
      marker: { state: 'open', fingerprints: ['0a', '1b'], checks: [] },
    });
  });

  it.each(['**a-b**, **c**', '[a-b](https://bot.example/rules/a-b), [c](https://bot.example/c)'])(
    'of edition 2 takes its rules from the footer %s',
    (names) => {
      const text = `<sub>**quoted**</sub>\n\n<sub>${names} · Intended? Put **it** above.</sub>`;
      const body = `${text}\n\n<!-- rules:2 searched -->\n<!-- whilezero:v1 open 0a -->`;
      expect(splitMarker(body).marker).toMatchObject({ checks: ['a-b', 'c'], edition: 2 });
    },
  );

  it('cannot be forged by the text above it', () =>
    holds((text) => {
      const marker = {
        state: 'open' as const,
        fingerprints: ['0f'],
        checks: ['a/b', 'c'],
        edition: 3,
      };
      expect(splitMarker(withMarker(text, marker)).marker).toEqual(marker);
    }));
});
