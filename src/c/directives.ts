/** Directives, and the arms of `#if` that they divide a file into. */
import { lex } from './lexer.js';
import type { Span } from './span.js';
import { spell, tokenAt, tokenKey, type Token } from './token.js';

/** One arm of an `#if` group. */
export interface Branch {
  /** The `#if`, `#elif` or `#else` that opens it. */
  readonly opener: Directive;
  readonly parent: Branch | undefined;
  /** All the arms of its group, itself included. */
  readonly arms: readonly Branch[];
  /** A C compiler never sees it: `#if 0`, or an arm for C++, the assembler or a checker. */
  readonly dead: boolean;
}

export class Directive implements Span {
  /** The arm that the code after it is in. */
  branch: Branch | undefined = undefined;
  private lexed: Token[] | undefined = undefined;

  constructor(
    private readonly source: string,
    readonly start: number,
    readonly end: number,
    /** `define`, `if`, `include`, … */
    readonly name: string,
    /** The word after that, if there is one: the macro of a `#define`. */
    readonly subject: string,
  ) {}

  /** What follows the directive's name. */
  get tokens(): readonly Token[] {
    return (this.lexed ??= lex(this.source, this.start, this.end).slice(2));
  }

  get isConditional(): boolean {
    return /^(if|el|endif)/.test(this.name);
  }
}

const PLAIN_HEAD = /#[ \t]*(\w+)(?:[ \t]+([\w$]+)(?=[\s(]|$)|(?=[ \t]*[<"(!\r\n]))/y;
const NEVER_DEFINED_IN_C =
  /^(__cplusplus|c_plusplus|__OBJC__|__CHECKER__|__COVERITY__|_*DOXYGEN_*|_*(ASSEMBLY|ASSEMBLER|ASM|ACPI|LINKER(_SCRIPT)?|LANGUAGE_ASSEMBLY)_*)$/;

export function readDirectives(source: string, spans: readonly Span[]): Directive[] {
  const groups: { arms: Branch[]; settled: boolean }[] = [];
  let branch: Branch | undefined;

  return spans.map((span) => {
    const directive = readDirective(source, span);
    const { name } = directive;
    if (name.startsWith('if')) groups.push({ arms: [], settled: false });
    const group = groups.at(-1);
    if (group && name === 'endif') {
      groups.pop();
      branch = branch?.parent;
    } else if (group && directive.isConditional) {
      const parent = group.arms.length === 0 ? branch : branch?.parent;
      const truth = knownTruth(directive);
      const dead = group.settled || truth === false || parent?.dead === true;
      group.settled ||= truth === true;
      branch = { opener: directive, parent, arms: group.arms, dead };
      group.arms.push(branch);
    }
    directive.branch = branch;
    return directive;
  });
}

function readDirective(source: string, { start, end }: Span): Directive {
  PLAIN_HEAD.lastIndex = start;
  const head = PLAIN_HEAD.exec(source);
  // Nearly all are definitions, which can share one string.
  const name = head?.[1] === 'define' ? 'define' : head?.[1];
  if (name) return new Directive(source, start, end, name, head?.[2] ?? '');
  const tokens = lex(source, start, end);
  return new Directive(source, start, end, tokenAt(tokens, 1).text, tokenAt(tokens, 2).text);
}

/** The value of a condition in every C build, if it has one. */
function knownTruth(directive: Directive): boolean | undefined {
  const { name, subject } = directive;
  if (name === 'else') return true;
  if (name.endsWith('def')) {
    return NEVER_DEFINED_IN_C.test(subject) ? name.endsWith('ndef') : undefined;
  }
  const condition = tokenKey(directive.tokens).replace(/defined (?:\( (\w+) \)|(\w+))/g, '$1$2');
  const alternatives = condition.replace(/^\( ([^()]*) \)$/, '$1').split(' || ');
  if (alternatives.length > 1 && condition.includes('(')) return undefined;
  const values = alternatives.map(truthOfConjunction);
  if (values.includes(true)) return true;
  return values.includes(undefined) ? undefined : false;
}

function truthOfConjunction(conjunction: string): boolean | undefined {
  const values = conjunction.split(' && ').map((term) => {
    const [, not, operand = ''] = /^(! )?(\w+)(?: >=? \d+L?)?$/.exec(term) ?? [];
    if (operand === '0' || NEVER_DEFINED_IN_C.test(operand)) return not !== undefined;
    return term === '1' ? true : undefined;
  });
  if (values.includes(false)) return false;
  return values.includes(undefined) ? undefined : true;
}

/** The arm and those around it, innermost first. */
export function enclosingBranches(branch: Branch | undefined): Branch[] {
  const chain: Branch[] = [];
  for (let arm = branch; arm; arm = arm.parent) chain.push(arm);
  return chain;
}

/** No build compiles both. */
export function areExclusive(a: Branch | undefined, b: Branch | undefined): boolean {
  if (a === b) return false;
  const others = enclosingBranches(b);
  return enclosingBranches(a).some((arm) =>
    others.some((other) => other !== arm && other.arms === arm.arms),
  );
}

/** Such as "`#ifdef DEBUG`" or "the `#else` of `#ifdef DEBUG`". */
export function describeBranch(branch: Branch): string {
  const quote = ({ opener }: Branch): string => `\`#${opener.name} ${spell(opener.tokens)}\``;
  const first = branch.arms[0] ?? branch;
  return branch.opener.name === 'else' ? `the \`#else\` of ${quote(first)}` : quote(branch);
}
