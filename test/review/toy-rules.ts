/** Rules whose every report can be foreseen, so that the engine is tested apart from the real ones. */
import type { Token } from '../../src/c/token.js';
import type { Check, Confidence, Report, Rule, RuleContext } from '../../src/rules/rule.js';

/** How many times any file has been put before the rules. */
export const inspections = { count: 0 };

type Details = (name: Token, context: RuleContext) => Partial<Report>;

/** Reports each use of a name with the prefix, up to the `;` that follows. */
function toyCheck(prefix: string, details?: Details, confidence: Confidence = 'likely'): Check {
  return {
    confidence,
    *run(context) {
      if (prefix === 'bad') inspections.count++;
      const { file } = context.view;
      for (const name of file.tokensIn({ start: 0, end: file.text.length })) {
        if (!name.text.startsWith(prefix)) continue;
        const span = { start: name.start, end: file.text.indexOf(';', name.start) + 1 };
        yield { span, message: `Found \`${name.text}\`.`, ...details?.(name, context) };
      }
    },
  };
}

function toy(prefix: string, details?: Details, confidence?: Confidence): Rule {
  const checks = [toyCheck(prefix, details, confidence)];
  return { id: `no-${prefix}`, family: 'slip', summary: prefix, checks };
}

const becomes =
  (text: string, safe = true) =>
  ({ start, end }: Token) => ({ rewrite: { edits: [{ start, end, text }], safe } });

export const rules: Rule[] = [
  toy('bad', becomes('good')),
  toy('ugly', becomes('nice', false)),
  toy('plain'),
  toy('meh', undefined, 'possible'),
  toy('stubborn', becomes('stubborn_still')),
  toy('contagious', becomes('plain')),
  toy('garbled', becomes('1 2 (')),
  toy('wrap', ({ start, end }) => ({
    rewrite: { edits: [{ start, end, text: 'first();\n  second' }], safe: true },
  })),
  toy('needless', ({ start }, { view: { file } }) => {
    const line = file.lineOf(start);
    const span = { start: file.lineSpan(line).start, end: file.lineSpan(line + 1).start };
    return { rewrite: { edits: [{ ...span, text: '' }], safe: true } };
  }),
  toy('cause', () => ({ defect: { key: 'one', home: true } })),
  toy('effect', () => ({ defect: { key: 'one', home: false }, confidence: 'proven' })),
  toy('call', () => ({ defect: { key: 'one', home: true }, callee: 'M' })),
  toy('symptom', () => ({ defect: { key: 'one', home: false } })),
  { ...toy('fruit'), checks: ['apple', 'pear'].map((name) => ({ ...toyCheck(name), name })) },
  toy('census', (_, { view }) => ({
    message: [view.headers, view.peers].map((all) => all.map(({ file }) => file.path)).join(' | '),
  })),
  toy('search', ({ text }, { view: { repository } }) => ({
    message: repository
      .filesAt(repository.pathsMentioning([text]))
      .map(({ path }) => path)
      .join(),
  })),
  toy('deep', (_, { view }) => ({ message: `${view.units[0]!.nodes.length} nodes` })),
  toy('crash', () => {
    throw new TypeError('oops');
  }),
  toy('endless', () => {
    for (;;);
  }),
];
