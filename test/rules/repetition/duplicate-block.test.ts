import { expect, test } from '@jest/globals';
import { CFile } from '../../../src/c/file.js';
import type { Span } from '../../../src/c/span.js';
import { View } from '../../../src/macros/view.js';
import { rules } from '../../../src/rules/index.js';
import { duplicateBlock } from '../../../src/rules/repetition/duplicate-block/index.js';
import { gccErrors } from '../../support/gcc.js';
import { reportsOf, testRule } from '../../support/rule-tester.js';
import { each, inFunction, runChecks } from './samples.js';

const sender = (name: string, link = 'link', kind = '1') =>
  inFunction(
    `int send_${name}_frame(struct link *${link}, size_t size)`,
    `struct frame *frame = frame_new(size + 4);
if (!frame)
\treturn -1;
frame->kind = ${kind};
frame->size = size;
while (${link}->busy) {
\tif (link_wait(${link}, 100) < 0)
\t\tlink_reset(${link});
}
link_push(${link}, frame);
${link}->sent += size;
return 0;`,
  );
const walker = (name: string, head: string, declaration = 'struct job *job;') =>
  inFunction(`void ${name}(struct pool *pool)`, declaration, `${head} {\n\t${name}_job(job);\n}`);
const walkers = (head: string, declaration?: string) =>
  ['start', 'stop', 'show'].map((name) => walker(name, head, declaration)).join('');
const WALK = 'for (job = first_job(pool); job; job = next_job(pool, job))';
const slots = (test: string) =>
  walkers('for (job = 0; job < pool->count; job++)', 'int job;').replaceAll(
    'job++) {\n',
    `job++) {\n\t\tif (${test}) continue;\n`,
  );
const first = sender('ping');

testRule(duplicateBlock, {
  valid: {
    'one copy': first,
    'a block under min-lines': { code: first + sender('data'), options: { 'min-lines': 13 } },
    'other calls': first + sender('data').replace('link_wait', 'link_poll'),
    'another type': first + sender('data').replace('struct link', 'struct port'),
    'two variables where there was one':
      first + sender('data').replace('size)', 'size, size_t n)').replace('= size;', '= n;'),
    'too many constants': first + sender('data', 'link', '2').replace('4', '8').replace('100', '5'),
    'versions for two builds': `#ifdef A\n${first}#else\n${sender('data')}#endif\n`,
    'a jump out of the block': (first + sender('data')).replaceAll('link_reset(link)', 'goto out'),
    tests: (first + sender('data')).replaceAll('int send_', 'int test_'),
    'lists of settings': ['a', 'b']
      .map((name) =>
        inFunction(`void ${name}(struct s *s)`, each('a b c d e f g h i j k l', 's->x.@ = 0;')),
      )
      .join(''),
    'functions that a macro heads': (first + sender('data')).replaceAll(/int send_\w+/g, 'COMMAND'),
    'two traversals': walker('start', WALK) + walker('stop', WALK),
    'a traversal of a variable that is out of view': walkers(WALK.replaceAll('pool', 'hidden')),
    'plain list walks': walkers('for (job = pool->first; job; job = job->next)'),
    'counting loops': walkers('for (job = 0; job < pool->count; job++)', 'int job;'),
    'counting loops that pass over some numbers': slots('job & 1'),
    'a filter that only some builds have': slots('!pool->slots[job]').replaceAll(
      /if \(!pool.*;/g,
      '#ifdef SPARSE\n$&\n#endif',
    ),
    'a traversal that has a macro': `#define EACH(j, p) for (j = first_job(p); j; j = next_job(p, j))\n${walkers(WALK)}`,
  },
  invalid: {
    'a pasted function body': {
      code: first + sender('data', 'peer', '2'),
      message: '12 lines repeat `send_ping_frame`, but for names',
      line: 18,
      output: null,
    },
    'a loop over the slots that are in use': {
      code: slots('!pool->slots[job]'),
      message: 'written out 3 times',
      output: null,
    },
    'a list walk around three bodies': {
      code: walkers(WALK),
      message: '`FOR_EACH_JOB` would say it once. If you use clang-format',
      output: null,
    },
  },
});

const steps = each('a b c d e', 'if (link->@)\n\tlink_@(link);').replaceAll('link_c(link)', 'c()');
const long = (name: string) =>
  sender(name).replace('return 0;', `${steps.replace('link->b', '!link->b')}\nreturn 0;`);

function welcomesOf(old: string, added: string, path = 'net.c') {
  const adds = ({ start }: Span) => start >= old.length;
  const view = new View(new CFile(path, old + added), { touches: adds });
  const reports = runChecks(duplicateBlock, { view, touches: adds, adds }, { 'min-lines': 10 });
  return [...reports].map((report) => report.confidence === 'gain');
}

test.each([
  ['a short block', first, sender('data'), [false]],
  ['a long one', long('a'), long('b'), [true]],
  ['two more of it', long('a'), long('b') + long('c'), [true, false]],
  ['many more', long('a'), ['b', 'c', 'd', 'e'].map(long).join(''), [true]],
  ['one that the file had twice already', long('a') + long('b'), long('c'), [false]],
])('the comments that are earned by %s', (_, old, added, welcomes) => {
  expect(welcomesOf(old, added)).toEqual(welcomes);
});

test('a block in an example earns no comment', () => {
  expect(welcomesOf(long('a'), long('b'), 'examples/net.c')).toEqual([false]);
});

test('a block pasted from an untouched file links to its original', () => {
  const sample = { code: sender('data', 'peer'), base: '', others: { 'net/ping.c': first } };
  const [report] = reportsOf(duplicateBlock, sample);
  const { file, span } = report!.evidence![0]!.at!;
  expect(report!.message).toContain('`send_ping_frame` in `net/ping.c`');
  expect([file.path, file.lineOf(span.start), file.lineOf(span.end)]).toEqual([
    'net/ping.c',
    3,
    14,
  ]);
});

test('the loop macro compiles and passes every rule', () => {
  const code = walkers(WALK).replaceAll(') {\n', ') {\nif (job->done) continue;\n');
  const [definition, use] = reportsOf(duplicateBlock, code)[0]!
    .evidence!.at(-1)!
    .code!.split('\n\n');
  expect(definition).toContain('if ((job)->done) {} else');
  const program = `struct job { struct job *next; int done; };
struct pool;
struct job *first_job(struct pool *), *next_job(struct pool *, struct job *);
${definition}
${inFunction('void f(struct pool *pool)', 'struct job *job;', use!)}`;
  expect(gccErrors(program, ['-Wall', '-Werror'])).toBe('');
  expect(rules.flatMap((rule) => reportsOf(rule, program))).toEqual([]);
});

function messagesOf(file: CFile, isNew: (span: Span) => boolean, peers: View[] = []) {
  const view = new View(file, { touches: isNew, peers: () => peers });
  const reports = runChecks(
    duplicateBlock,
    { view, touches: isNew, adds: isNew },
    { 'min-lines': 10 },
  );
  return [...reports].map((report) => report.message);
}

test('the new copy is reported, even above the old one', () => {
  const file = new CFile('a.c', first + sender('data'));
  expect(messagesOf(file, ({ start }) => start < first.length)).toEqual([
    expect.stringContaining('repeat `send_data_frame`'),
  ]);
  expect(messagesOf(file, () => false)).toEqual([]);
});

test('of two new files, only the later is reported', () => {
  const [a, b] = [new CFile('a.c', first), new CFile('b.c', sender('data'))] as const;
  expect(messagesOf(a, () => true, [new View(b)])).toEqual([]);
  expect(messagesOf(b, () => true, [new View(a)])).toEqual([
    expect.stringContaining('repeat `send_ping_frame` in `a.c`'),
  ]);
});

test("another platform's version of a function is no copy", () => {
  const peer = new View(new CFile('posix.c', first));
  expect(messagesOf(new CFile('win32.c', first), () => true, [peer])).toEqual([]);
});

test('one more short traversal is not reported', () => {
  const code = walkers(WALK);
  const isNew = ({ end }: Span) => end > code.indexOf('void show');
  expect(messagesOf(new CFile('a.c', code), isNew)).toEqual([]);
});
