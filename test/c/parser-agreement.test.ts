import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { CFile } from '../../src/c/file.js';
import { lex } from '../../src/c/lexer.js';
import { parseBody } from '../../src/c/parser/index.js';
import { typeNamesIn } from '../../src/c/parser/typedefs.js';
import { compareParsers } from '../support/parser-agreement.js';

const RING = `
int ring_fill(struct ring *ring, const unsigned char *from, int (*wanted)(int), int n)
{
    int period = (1000 / ring->rate) * 2, *slot, spare[(2 + 1) * 2] = { [1] = n & 3 };
    struct span whole = (struct span){ .from = 0, .to = n << 1 | 1 };

    for (int i = 0, j = n; i < j && !ring->full; i++, j--) {
        slot = &ring->slots[(ring->head + i) % ring->size];
        if (wanted(*from))
            if (*from & 1) *slot = -*from++; else continue;
        else
            *slot ^= ~(unsigned)period >> spare[i & 1];
    }
    switch (n ? n > 8 ? 2 : 1 : 0) {
    case 1: do ring->head = ring->tail = (*wanted)(n); while (n-- > whole.to); break;
    default: goto out;
    }
out:
    return (long)ring->slots[0] - n * *slot;
}`;

test('our parser and tree-sitter find the same constructs', () => {
  const cases = readdirSync('test/cases').map((name) => readFileSync(`test/cases/${name}`, 'utf8'));
  const compared = [RING, ...cases].flatMap((text) => compareParsers(new CFile('a.c', text)));
  expect(compared.map(({ unit }) => unit.name)).toContain('ring_fill');
  expect(compared.length).toBeGreaterThan(10);
  expect(compared.flatMap(({ ours, theirs }) => [...ours, ...theirs])).toEqual([]);
});

const HEADER = new CFile(
  'types.h',
  `typedef unsigned Ticket, *Tickets;
  typedef struct { int count; /* }; */ } Queue;
  typedef int (*Visitor)(int depth);
  /* typedef int Remark; */`,
);

test.each([
  ['n = (Ticket)-1;', 'cast'],
  ['n = (Tickets)&n;', 'cast'],
  ['n = (Visitor)*p;', 'cast'],
  ['Queue * q;', 'declaration'],
  ['Queue\nq;', 'declaration'],
  ['n = (count)-1;', 'binary'],
  ['n = (depth)-1;', 'binary'],
  ['n = (Remark)-1;', 'binary'],
  ['int Ticket = 2; n = (Ticket)-1;', 'binary'],
  ['int frame_type; n = (frame_type) & 3;', 'binary'],
])('with typedefs in view, %j has a %s', (code, kind) => {
  const { nodes } = parseBody(lex(code), typeNamesIn([HEADER]));
  expect(nodes.map((node) => node.kind)).toContain(kind);
});
