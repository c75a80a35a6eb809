/** How often the expander agrees with `gcc -E` on the macro calls of real code. */
import { spawnSync } from 'node:child_process';
import { Command } from 'commander';
import type { Define } from '../src/c/define.js';
import { lex } from '../src/c/lexer.js';
import { LimitError } from '../src/c/limits.js';
import { isWord, spell, tokenKey, type Token } from '../src/c/token.js';
import { spanOf, tokensOf } from '../src/c/tree.js';
import { pathTargets } from '../src/cli/path-targets.js';
import { macroCallsIn } from '../src/macros/calls.js';
import { expand } from '../src/macros/expander.js';
import { View } from '../src/macros/view.js';
import { FileCache } from '../src/review/analysis/file-cache.js';
import type { Analyser } from '../src/review/task.js';

const SEPARATOR = '__next_call__';
/** The expander leaves these as they are, so gcc must too. */
const BUILT_IN =
  `__LINE__ __FILE__ __BASE_FILE__ __FILE_NAME__ __COUNTER__ __DATE__ __TIME__ _Pragma
  __has_attribute __has_builtin __has_include __STDC__ __STDC_VERSION__`.split(/\s+/);

const tally = { calls: 0, agreed: 0, refusedByGcc: 0, pastLimit: 0 };

/** Gives gcc the file's distinct calls, and every definition that they could reach. */
function compareCalls(view: View): void {
  const reached = new Map<string, Define | undefined>();
  const lookup = (name: string): Define | undefined => {
    if (!reached.has(name)) reached.set(name, view.macros.variants(name, Infinity)[0]);
    return reached.get(name);
  };
  const ours = new Map<string, Token[]>();
  for (const { node, unit } of macroCallsIn(view)) {
    if (node.kind !== 'call' || unit.define || view.file.directivesIn(spanOf(node)).length)
      continue;
    const tokens = tokensOf(node);
    for (const token of tokens.filter(isWord)) lookup(token.text);
    try {
      ours.set(spell(tokens), expand(tokens, lookup));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      tally.pastLimit++;
    }
  }
  for (const define of reached.values()) define?.body.filter(isWord).forEach((t) => lookup(t.text));

  const head = [
    ...BUILT_IN.map((name) => `#undef ${name}`),
    ...[...reached.values()].flatMap((define) => (define ? define.file.slice(define) + '\n' : [])),
  ].join('\n');
  const input = [head, ...[...ours.keys()].map((call) => `${SEPARATOR} ${call}`)].join('\n');
  const flags = ['-E', '-P', '-w', '-undef', '-nostdinc', '-xc', '-'];
  const { stdout, stderr } = spawnSync('gcc', flags, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });

  const firstLine = head.split('\n').length + 1;
  const theirs = stdout.split(SEPARATOR).slice(1);
  [...ours].forEach(([call, tokens], index) => {
    tally.calls++;
    if (tokenKey(tokens) === tokenKey(lex(theirs[index] ?? ''))) tally.agreed++;
    else if (stderr.includes(`<stdin>:${firstLine + index}:`)) tally.refusedByGcc++;
    else
      console.log(`${view.file.path}: ${call}\n  ours: ${spell(tokens)}\n  gcc: ${theirs[index]}`);
  });
}

const cache = new FileCache();
const analyser: Analyser = {
  capacity: 1,
  async analyse(task, fetch) {
    const files = await cache.open(task, fetch);
    const headers = task.headers.flatMap((ref) => {
      const file = files.get(ref)?.decoded.file;
      return file ? [{ file, ambiguous: task.ambiguous.includes(ref) }] : [];
    });
    compareCalls(new View(files.get(task.file)!.decoded.file, { headers }));
    return { kind: 'reviewed', candidates: [], mergedFixes: [], gaps: [] };
  },
  close: () => Promise.resolve(),
};

const command = new Command('expansion').argument('<path...>', 'files and folders').parse();
const { targets, badPaths } = await pathTargets(command.args, undefined);
if (badPaths.length > 0) command.error(badPaths.join('\n'));
for (const target of targets) await target.review({ analyser });

const { calls, agreed, refusedByGcc, pastLimit } = tally;
console.log(
  `${agreed} of ${calls} calls agree token for token (${((100 * agreed) / calls).toFixed(2)}%).`,
);
console.log(`gcc refused ${refusedByGcc} of the others. ${pastLimit} more passed a limit.`);
