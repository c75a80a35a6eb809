/** Arguments that one compiler or C library takes, and another refuses. */
import { loneBrackets } from '../../../c/brackets.js';
import { spanOf, tokensOf } from '../../../c/tree.js';
import type { MacroCall } from '../../../macros/calls.js';
import { splitAtCommas } from '../../../macros/expander.js';
import { unresolvedCallsIn } from '../../../macros/unresolved.js';
import type { View } from '../../../macros/view.js';
import { mayBeLibraryMacro } from '../../../semantics/library.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';

/** gcc and clang take it, so it is worth saying only where the code provides for Microsoft's compiler. */
export function findDirective({ view, unit, node, span, name, definitions }: MacroCall): Report[] {
  if (unit.kind === 'macro' || node.kind !== 'call' || !view.file.hasConditionalIn(span)) return [];
  const isAlwaysMacro =
    definitions.every(({ parameters }) => parameters) && !view.globalNamed(name);
  const [directive] = view.file.directivesIn(span);
  if (!isAlwaysMacro || !directive?.name.startsWith('if') || !view.mentions('_MSC_VER')) return [];
  const message = `${quote(name)} is a macro, and an \`#${directive.name}\` among a macro's arguments is undefined: Microsoft's compiler refuses it.`;
  return [{ span, message, level: 'warning', isRemote: true }];
}

export function* splitLibraryArguments(view: View): Generator<Report> {
  for (const { name, node } of unresolvedCallsIn(view, mayBeLibraryMacro)) {
    const parts = splitAtCommas(tokensOf(node).slice(1));
    if (!parts.some((part) => loneBrackets(part).some(({ text }) => text === '{'))) continue;
    yield {
      span: spanOf(node),
      level: 'warning',
      message: `Some C libraries make ${quote(name)} a macro, and braces do not protect a comma from the preprocessor, so there this does not compile.`,
      isRemote: true,
    };
  }
}
