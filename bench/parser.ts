/** How often our parser agrees with tree-sitter on real functions that both can read. */
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { decode } from '../src/c/decode.js';
import { CFile } from '../src/c/file.js';
import { compareParsers } from '../test/support/parser-agreement.js';
import { sourcesUnder } from './cpp-corpus.js';

const command = new Command('parser').argument('<folder...>').parse();
const open = (path: string): CFile => new CFile(path, decode(readFileSync(path)).text);
const paths = command.args.flatMap(sourcesUnder);
const headers = paths.filter((path) => path.endsWith('.h')).map(open);

const shortest = (texts: string[]): string =>
  texts.toSorted((a, b) => a.length - b.length)[0]?.slice(0, 120) ?? 'nothing more';

const tally = { functions: 0, compared: 0, agreed: 0 };
for (const path of paths) {
  const file = open(path);
  tally.functions += file.items.filter(({ kind }) => kind === 'function').length;
  for (const { unit, ours, theirs } of compareParsers(file, headers)) {
    tally.compared++;
    if (ours.length + theirs.length === 0) tally.agreed++;
    else {
      console.log(`${path}:${file.lineOf(unit.start)}: ${unit.name}`);
      console.log(`  ours: ${shortest(ours)}\n  tree-sitter: ${shortest(theirs)}`);
    }
  }
}

const { functions, compared, agreed } = tally;
console.log(`Both can read ${compared} of ${functions} functions.`);
console.log(`They agree on ${agreed} (${((100 * agreed) / compared).toFixed(2)}%).`);
