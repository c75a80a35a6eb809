/** How many of the statements in C++ files our parser cannot read. */
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { decode } from '../src/c/decode.js';
import { CFile } from '../src/c/file.js';
import { typeNamesIn } from '../src/c/parser/typedefs.js';
import type { Node } from '../src/c/syntax.js';
import { ancestorsOf, firstToken, isUnread, textOf } from '../src/c/tree.js';
import { sourcesUnder } from './cpp-corpus.js';

const STATEMENT =
  /^(expression|declaration|jump|if|while|do|for|switch|case|try|macro-loop|stray)$/;

const command = new Command('cpp-syntax')
  .argument('<folder...>')
  .option('--list', 'print each statement that was not read')
  .parse();

function isStatement({ kind, parent }: Node): boolean {
  return STATEMENT.test(kind) && parent?.kind !== 'declarator';
}

for (const folder of command.args) {
  const tally = { lines: 0, statements: 0, unread: 0 };
  for (const path of sourcesUnder(folder)) {
    const file = new CFile(path, decode(readFileSync(path)).text);
    if (file.language !== 'c++') continue;
    tally.lines += file.lineCount;
    const typeNames = typeNamesIn([file]);
    for (const unit of file.items) {
      unit.typeNames = typeNames;
      tally.statements += unit.nodes.filter(isStatement).length;
      const unread = new Set(
        unit.nodes
          .filter(isUnread)
          .map((node) => [node, ...ancestorsOf(node)].find(isStatement) ?? node),
      );
      tally.unread += unread.size;
      if (!command.opts().list) continue;
      for (const node of unread) {
        console.log(
          `${path}:${file.lineOf(firstToken(node).start)}: ${textOf(node).slice(0, 160)}`,
        );
      }
    }
  }
  const { lines, statements, unread } = tally;
  const share = ((100 * unread) / statements).toFixed(2);
  console.log(
    `${folder}: ${lines} lines, ${unread} of ${statements} statements unread (${share}%)`,
  );
}
