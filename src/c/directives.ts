/** Directives, and the arms of `#if` that they divide a file into. */
import { Define } from './define.js';
import type { Language, HasLanguage } from './language.js';
import { lex } from './lexer.js';
import type { Span } from './span.js';
import { spell, tokenAt, tokenKey, type Token } from './token.js';

/** A file's text, and its language, which is worked out only when asked for. */
interface SourceText extends HasLanguage {
  readonly text: string;
}

/** Something that may differ between the two languages. */
interface ByLanguage<Value> {
  c: Value;
  cpp: Value;
}

/** One arm of an `#if` group. */
export class Branch {
  constructor(
    private readonly source: HasLanguage,
    /** The `#if`, `#elif` or `#else` that opens it. */
    readonly opener: Directive,
    readonly parent: Branch | undefined,
    /** All the arms of its group, itself included. */
    readonly arms: readonly Branch[],
    private readonly deadIn: ByLanguage<boolean>,
  ) {}

  /** Its file's compiler never sees it: `#if 0`, or an arm for another language or a checker. */
  get dead(): boolean {
    const { c, cpp } = this.deadIn;
    return c === cpp ? c : this.isDeadIn(this.source.language);
  }

  /** A header in C has other live arms when C++ includes it. */
  isDeadIn(language: Language): boolean {
    return language === 'c++' ? this.deadIn.cpp : this.deadIn.c;
  }
}

const CPP_SYNTAX =
  /\b(\w+_cast|template) ?<|\b(decltype|noexcept) ?\(|\w::[\w~]|\[[&=]\]|\b(new|throw|delete) [A-Za-z_]|\btry ?\{/;

export class Directive implements Span {
  /** The arm that the code after it is in. */
  branch: Branch | undefined = undefined;
  /** Its file sets it for a `#define` that is asked for. */
  define: Define | undefined = undefined;
  private lexed: Token[] | undefined = undefined;

  constructor(
    private readonly source: SourceText,
    readonly start: number,
    readonly end: number,
    /** `define`, `if`, `include`, … */
    readonly name: string,
    /** The word after that, if there is one: the macro of a `#define`. */
    readonly subject: string,
  ) {}

  /** What follows the directive's name. */
  get tokens(): readonly Token[] {
    return (this.lexed ??= lex(this.source.text, this.start, this.end, [], this).slice(2));
  }

  /** A file in C may define macros for its users in C++. */
  get language(): Language {
    if (this.name !== 'define') return 'c';
    const { source, start, end } = this;
    if (this.branch?.isDeadIn('c')) return 'c++';
    if (source.language !== 'c') return source.language;
    if (!CPP_SYNTAX.test(source.text.slice(start, end))) return 'c';
    const code = lex(source.text, start, end).filter(({ kind }) => kind !== 'string');
    return CPP_SYNTAX.test(spell(code)) ? 'c++' : 'c';
  }

  get isConditional(): boolean {
    return /^(if|el|endif)/.test(this.name);
  }
}

const PLAIN_HEAD = /#[ \t]*(\w+)(?:[ \t]+([\w$]+)(?=[\s(]|$)|(?=[ \t]*[<"(!\r\n]))/y;
const UNKNOWN = { c: undefined, cpp: undefined };
const ONLY_IN_CPP = /^(__cplusplus|c_plusplus)$/;
const NEVER_DEFINED =
  /^(__OBJC__|__CHECKER__|__COVERITY__|_*DOXYGEN_*|_*(ASSEMBLY|ASSEMBLER|ASM|ACPI|LINKER(_SCRIPT)?|LANGUAGE_ASSEMBLY)_*)$/;

export function readDirectives(source: SourceText, spans: readonly Span[]): Directive[] {
  const groups: { arms: Branch[]; settled: ByLanguage<boolean> }[] = [];
  let branch: Branch | undefined;

  return spans.map((span) => {
    const directive = readDirective(source, span);
    const { name } = directive;
    if (name.startsWith('if')) groups.push({ arms: [], settled: { c: false, cpp: false } });
    const group = groups.at(-1);
    if (group && name === 'endif') {
      groups.pop();
      branch = branch?.parent;
    } else if (group && directive.isConditional) {
      const { arms, settled } = group;
      const parent = arms.length === 0 ? branch : branch?.parent;
      const truth = knownTruth(directive);
      branch = new Branch(source, directive, parent, arms, {
        c: settled.c || truth.c === false || parent?.isDeadIn('c') === true,
        cpp: settled.cpp || truth.cpp === false || parent?.isDeadIn('c++') === true,
      });
      settled.c ||= truth.c === true;
      settled.cpp ||= truth.cpp === true;
      arms.push(branch);
    }
    directive.branch = branch;
    return directive;
  });
}

function readDirective(source: SourceText, { start, end }: Span): Directive {
  PLAIN_HEAD.lastIndex = start;
  const head = PLAIN_HEAD.exec(source.text);
  // Nearly all are definitions, which can share one string.
  const name = head?.[1] === 'define' ? 'define' : head?.[1];
  if (name) return new Directive(source, start, end, name, head?.[2] ?? '');
  const tokens = lex(source.text, start, end);
  return new Directive(source, start, end, tokenAt(tokens, 1).text, tokenAt(tokens, 2).text);
}

/** The value of a condition in every build, if it has one. */
function knownTruth(directive: Directive): ByLanguage<boolean | undefined> {
  const { name, subject } = directive;
  if (name === 'else') return { c: true, cpp: true };
  if (name.endsWith('def') && !ONLY_IN_CPP.test(subject) && !NEVER_DEFINED.test(subject))
    return UNKNOWN;
  const condition = conditionOf(directive);
  const c = truthOf(condition, 'c');
  return { c, cpp: condition.includes('plusplus') ? truthOf(condition, 'c++') : c };
}

/** With `defined X` as `X`. */
function conditionOf(directive: Directive): string {
  const { name, subject } = directive;
  if (name.endsWith('def')) return name.endsWith('ndef') ? `! ${subject}` : subject;
  return tokenKey(directive.tokens).replace(/defined (?:\( (\w+) \)|(\w+))/g, '$1$2');
}

function truthOf(condition: string, language: Language): boolean | undefined {
  const alternatives = condition.replace(/^\( ([^()]*) \)$/, '$1').split(' || ');
  if (alternatives.length > 1 && condition.includes('(')) return undefined;
  const values = alternatives.map((conjunction) => {
    const terms = conjunction.split(' && ').map((term) => truthOfTerm(term, language));
    if (terms.includes(false)) return false;
    return terms.includes(undefined) ? undefined : true;
  });
  if (values.includes(true)) return true;
  return values.includes(undefined) ? undefined : false;
}

function truthOfTerm(term: string, language: Language): boolean | undefined {
  const [, not, operand = '', bound] = /^(! )?(\w+)( >=? \d+L?)?$/.exec(term) ?? [];
  const asksForCpp = ONLY_IN_CPP.test(operand);
  if (asksForCpp && language === 'c++') return bound ? undefined : not === undefined;
  if (asksForCpp || operand === '0' || NEVER_DEFINED.test(operand)) return not !== undefined;
  return term === '1' ? true : undefined;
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
