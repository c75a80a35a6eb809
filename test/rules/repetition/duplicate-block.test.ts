import { expect, test } from '@jest/globals';
import { CFile } from '../../../src/c/file.js';
import type { Span } from '../../../src/c/span.js';
import { View } from '../../../src/macros/view.js';
import { rules } from '../../../src/rules/index.js';
import { duplicateBlock } from '../../../src/rules/repetition/duplicate-block.js';
import { gccErrors } from '../../support/gcc.js';
import { reportsOf, testRule } from '../../support/rule-tester.js';
import { each, inFunction } from './samples.js';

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
    'a block that measures an array of its function': (first + sender('data'))
      .replaceAll('size)\n{', 'size)\n{\n\tchar room[8];\n#pragma fill\n')
      .replaceAll('100', 'sizeof(room)'),
    'functions whose parameters a macro writes': (first + sender('data')).replaceAll(
      'struct link *link, size_t size',
      'SEND_ARGUMENTS',
    ),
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

const sketchOf = (code: string) => reportsOf(duplicateBlock, code)[0]!.exhibits![1]!.code;

test('the sketch gives the parameters, the returns and both calls', () => {
  expect(sketchOf(first + sender('data', 'peer', '2')))
    .toBe(`static int send_frame_common(struct link *peer, size_t size, int value)
{
\t/* lines 18 to 29 */
\t/* … */
\tif (!frame)
\t\treturn -1;
\t/* … */
\treturn 0;
}

/* in send_ping_frame */
return send_frame_common(link, size, 1);

/* in send_data_frame */
return send_frame_common(peer, size, 2);`);
});

test('the callers in a sketch pass an early return on', () => {
  const code = first + sender('data').replace('return 0;', 'return flush(link);');
  expect(sketchOf(code)).toContain('if (send_frame_common(link, size) < 0)\n\treturn -1;');
});

test('a sketch passes a struct by address, though its type is out of view', () => {
  const code = (first + sender('data'))
    .replaceAll('size_t size)', 'size_t size, Totals totals)')
    .replaceAll('link->sent', 'totals.sent');
  expect(sketchOf(code)).toContain('Totals *totals');
});

test.each([
  ['SDL_SendPingFrame', 'SDL_SendDataFrame', 'SDL_SendFrameCommon('],
  ['sendPing', 'sendData', 'sendCommon('],
  ['Net_send_ping', 'Net_send_data', 'Net_send_common('],
  ['net_keep_alive', 'net_flush', 'net_keep_alive_common('],
])('a sketch for %s and %s is named as they are', (one, other, name) => {
  const code = (first + sender('data'))
    .replace('send_ping_frame', one)
    .replace('send_data_frame', other);
  expect(sketchOf(code)).toContain(name);
});

test('a sketch keeps a chain of `else if` flat', () => {
  const chain = 'if (size > 9)\n\t\treturn -2;\n\telse if (!frame)';
  expect(sketchOf((first + sender('data')).replaceAll('if (!frame)', chain))).toContain(
    '\tif (size > 9)\n\t\treturn -2;\n\telse if (!frame)\n\t\treturn -1;',
  );
});

test('a sketch hands back what is read after a jump backwards', () => {
  const counting = (name: string) =>
    sender(name)
      .replace(
        '{\n',
        `{\n\tint sent = 0;\nout:\n\tif (sent)\n\t\treturn ${name}(sent);\n#pragma fill\n`,
      )
      .replace('return -1', 'abort()')
      .replace('return 0;', 'sent = 1;\n\tgoto out;');
  expect(sketchOf(counting('ping') + counting('data'))).toContain('int *sent');
});

const steps = each('a b c d e', 'if (link->@)\n\tlink_@(link);').replaceAll('link_c(link)', 'c()');
const long = (name: string) =>
  sender(name).replace('return 0;', `${steps.replace('link->b', '!link->b')}\nreturn 0;`);

function welcomesOf(old: string, added: string, path = 'net.c') {
  const adds = ({ start }: Span) => start >= old.length;
  const view = new View(new CFile(path, old + added), { touches: adds });
  const reports = duplicateBlock.check({ view, touches: adds, adds }, { 'min-lines': 10 });
  return [...reports].map((report) => report.welcome);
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

test('no function is sketched where a macro hides a return', () => {
  const code = (first + sender('data')).replaceAll('link_reset(link)', 'give_up(link)');
  expect(reportsOf(duplicateBlock, code)).toHaveLength(1);
  expect(reportsOf(duplicateBlock, `#define give_up(l) return -2\n${code}`)).toEqual([]);
});

test('a block pasted from an untouched file links to its original', () => {
  const sample = { code: sender('data', 'peer'), base: '', others: { 'net/ping.c': first } };
  const [report] = reportsOf(duplicateBlock, sample);
  const { file, span } = report!.exhibits![0]!.at!;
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
    .exhibits!.at(-1)!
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
  const reports = duplicateBlock.check({ view, touches: isNew, adds: isNew }, { 'min-lines': 10 });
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
