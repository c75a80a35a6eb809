import type { Options, Rule, RuleContext } from '../../../src/rules/rule.js';

/** `text` once for each value, with `@` standing for the value and `@2` for a second one. */
export function each(values: string, text: string) {
  return values
    .split(' ')
    .map((pair) => {
      const [first = '', second = ''] = pair.split(':');
      return text.replaceAll('@2', second).replaceAll('@', first);
    })
    .join('\n');
}

/** A function around some lines, which it indents by a tab. */
export function inFunction(head: string, ...body: string[]) {
  return `${head}\n{\n${body.join('\n').replace(/^(?=[^#\n])/gm, '\t')}\n}\n`;
}

export function runChecks(rule: Rule, context: RuleContext, options: Options) {
  return rule.checks!.flatMap((check) => [...check.run(context, options)]);
}
