/** Scenes as one C program in which each use is a function, and what gcc makes of it. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LIST, PRELUDE, type Scene } from './scenes.js';

export type Sources = Record<string, string>;

export interface Behaviour {
  /** By function. What stands in none is under the empty name. */
  errors: Map<string, string[]>;
  warnings: Map<string, string[]>;
  output: Map<string, string>;
}

const RUNTIME = `#include "uses.c"
int a, b, c, i, never, trace, table[64], *p, *kept;
struct pair pair, pairs[8], *q;
const int *fixed;
double real;
int note(int value) { return trace = (trace * 31 + value + 1) % 100003, value; }
int next(void) { return note(++i); }
void text(const char *string) { while (*string) note(*string++); }
static void run(const char *name, void (*use)(void)) {
  a = 5, b = 3, c = 7, i = 0, never = 0, trace = 0, p = kept = table + 8, q = pairs + 2;
  fixed = table + 4, real = 2.5;
  for (int n = 0; n < 64; n++) table[n] = n * 3 + 1;
  for (int n = 0; n < 8; n++) pairs[n] = (struct pair){ n + 10, n + 20, n };
  pair = pairs[7];
  use();
  for (int n = 0; n < 64; n++) note(table[n]);
  for (int n = 0; n < 8; n++) note(pairs[n].first + pairs[n].flag);
  printf("%s %d %d %d %d %d %d %d %d\\n", name, a, b, c, i, trace, pair.first, (int)(p - table), (int)(q - pairs));
}
`;

const FLAGS = [
  ...['-Wall', '-Wextra', '-fwrapv', '-pipe', '-fdiagnostics-plain-output'],
  ...['-Werror=int-conversion', '-Werror=incompatible-pointer-types'],
  // With these a use would print an address, or what happens to be on the stack.
  ...['-Werror=pointer-to-int-cast', '-Werror=int-to-pointer-cast', '-Werror=implicit'],
  ...['-ftrivial-auto-var-init=zero'],
];

export function nameOfUse(scene: number, use: number) {
  return `use_${scene}_${use}`;
}

/** The files that are reviewed. With `meant`, each use is as its author meant it. */
export function sourcesOf(scenes: Scene[], meant = false): Sources {
  const header = [PRELUDE];
  const code = ['#include "macros.h"'];
  scenes.forEach(({ defines, isInHeader, uses }, number) => {
    const numbered = (text: string) => text.replaceAll('@', String(number));
    header.push(`/* scene ${number} */`);
    code.push(`/* scene ${number} */`);
    const wanted = defines.filter((define) => meant || !define.includes('MEANT'));
    (isInHeader ? header : code).push(...wanted.map(numbered));
    uses.forEach((use, index) => {
      const body = numbered((meant && use.meant) || use.code);
      code.push(`void ${nameOfUse(number, index)}(void)\n{\n${body}\n}`);
    });
  });
  return { 'macros.h': `${header.join('\n')}\n`, 'uses.c': `${code.join('\n')}\n`, 'list.h': LIST };
}

/** The number of the scene that a line is in. */
export function sceneAt(source: string, line: number) {
  const above = source.split('\n', line).join('\n');
  return Number([...above.matchAll(/\/\* scene (\d+)/g)].at(-1)?.[1] ?? -1);
}

export function behaviourOf(sources: Sources): Behaviour {
  const folder = mkdtempSync(join(tmpdir(), 'whilezero-differential-'));
  try {
    const names = sources['uses.c']!.match(/use_\d+_\d+/g) ?? [];
    const calls = names.map((name) => `run("${name}", ${name});`).join('\n');
    const main = `${RUNTIME}int main(void) {\n${calls}\n}\n`;
    for (const [path, text] of Object.entries({ ...sources, 'main.c': main })) {
      writeFileSync(join(folder, path), text);
    }
    const options = {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C' },
    } as const;
    const build = spawnSync('gcc', [...FLAGS, 'main.c', '-o', 'program'], options);
    const behaviour = { ...complaintsIn(build.stderr), output: new Map<string, string>() };
    if (build.status !== 0) {
      if (behaviour.errors.size === 0) behaviour.errors.set('', [build.stderr]);
      return behaviour;
    }
    const { stdout } = spawnSync('./program', { ...options, timeout: 20_000 });
    for (const [, name, state] of stdout.matchAll(/^(\w+) (.*)$/gm)) {
      behaviour.output.set(name!, state!);
    }
    return behaviour;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function complaintsIn(log: string) {
  const errors = new Map<string, string[]>();
  const warnings = new Map<string, string[]>();
  let place = '';
  for (const line of log.split('\n')) {
    place = /In function '(\w+)'/.exec(line)?.[1] ?? (line.includes('At top level') ? '' : place);
    const [, level, message] = / (error|warning): (.*)/.exec(line) ?? [];
    const list = level === 'error' ? errors : warnings;
    if (message) list.set(place, [...(list.get(place) ?? []), message]);
  }
  return { errors, warnings };
}
