// The yardstick: tree-sitter parses each file named on the input, and nothing looks at the trees.
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import Parser from 'tree-sitter';
import C from 'tree-sitter-c';

const parser = new Parser();
parser.setLanguage(C);
for (const file of readFileSync(0, 'utf8').trim().split('\n')) {
  const text = readFileSync(file, 'utf8');
  parser.parse(text, undefined, { bufferSize: text.length + 1 });
  // Trees are freed only when the event loop turns.
  await setImmediate();
}
