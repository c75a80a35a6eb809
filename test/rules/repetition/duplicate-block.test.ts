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
const WALK = 'for (job = pool->first; job; job = job->next)';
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
    'two traversals': walker('start', WALK) + walker('stop', WALK),
    'counting loops': walkers('for (job = 0; job < pool->count; job++)', 'int job;'),
    'a traversal that has a macro': `#define EACH(j, p) for (j = (p)->first; j; j = j->next)\n${walkers(WALK)}`,
  },
  invalid: {
    'a pasted function body': {
      code: first + sender('data', 'peer', '2'),
      message: '12 lines repeat `send_ping_frame`, but for names',
      line: 18,
      output: null,
    },
    'a list walk around three bodies': {
      code: walkers(WALK),
      message: '`FOR_EACH_JOB` would say it once. If you use clang-format',
      output: null,
    },
  },
});

test('the sketch gives the parameters and both calls', () => {
  const [report] = reportsOf(duplicateBlock, first + sender('data', 'peer', '2'));
  expect(report!.exhibits![1]!.code)
    .toBe(`static int send_frame_common(size_t size, struct link *peer, int value)
{
\t/* lines 18 to 29 */
}

send_frame_common(size, link, 1); /* in send_ping_frame */
send_frame_common(size, peer, 2); /* in send_data_frame */`);
});

test('the loop macro compiles and passes every rule', () => {
  const code = walkers(WALK).replaceAll(') {\n', ') {\nif (job->done) continue;\n');
  const [definition, use] = reportsOf(duplicateBlock, code)[0]!
    .exhibits!.at(-1)!
    .code!.split('\n\n');
  expect(definition).toContain('if ((job)->done) {} else');
  const program = `struct job { struct job *next; int done; };
struct pool { struct job *first; };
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

test('one more plain list walk is not reported', () => {
  const code = walkers(WALK);
  const isNew = ({ end }: Span) => end > code.indexOf('void show');
  expect(messagesOf(new CFile('a.c', code), isNew)).toEqual([]);
});
