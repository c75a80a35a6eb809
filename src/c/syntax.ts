/**
 * The syntax tree. It is built from tokens, so it serves code as written, macro bodies and
 * expansions alike. Parsing never fails: what is not understood becomes an `opaque` node, whose
 * parts may be searched but say nothing about how they combine.
 */
import type { Token } from './token.js';

interface Base<Kind extends string> {
  readonly kind: Kind;
  /** The node is `tokens[from]` up to, but without, `tokens[to]`. */
  readonly tokens: readonly Token[];
  readonly from: number;
  to: number;
  parent: Node | undefined;
}

/** `a::b<T>` is one name. */
export type Name = Base<'name'> & { name: string };
/** A number, a character, or strings and the names that are joined to them. */
export type Literal = Base<'literal'>;
export type Parenthesised = Base<'parenthesised'> & { inner: Expression };
export type Prefix = Base<'prefix'> & { operator: string; operand: Expression };
export type Postfix = Base<'postfix'> & { operator: string; operand: Expression };
/** Includes the comma operator. */
export type Binary = Base<'binary'> & { operator: string; left: Expression; right: Expression };
export type Assignment = Base<'assignment'> & {
  operator: string;
  left: Expression;
  right: Expression;
};
export type Conditional = Base<'conditional'> & {
  condition: Expression;
  /** Absent in GNU's `a ?: b`. */
  then: Expression | undefined;
  otherwise: Expression;
};
/**
 * Of a function or a macro. An argument may be a type, or opaque. `new T(a)`, `delete p` and `throw e`
 * are calls of their keyword, and the `(a, b)` of `T x(a, b)` is one whose callee is empty.
 */
export type Call = Base<'call'> & { callee: Expression; arguments: Expression[] };
export type Member = Base<'member'> & { object: Expression; operator: string; member: Token };
export type Subscript = Base<'subscript'> & { object: Expression; index: Expression };
/** Also `static_cast<T>(x)` and `int(x)`. With a list as its operand, `(T){…}` or `T{…}`. */
export type Cast = Base<'cast'> & { type: TypeName; operand: Expression };
/** `sizeof`, `_Alignof` or `typeof`. */
export type Unevaluated = Base<'unevaluated'> & { operator: string; operand: Expression };
/** `operands` are the expressions inside it: array sizes and `typeof`. */
export type TypeName = Base<'type'> & { operands: Expression[] };
/** A braced initializer. */
export type List = Base<'list'> & { items: Expression[] };
/** `.a[i] = value`. `path` is `. a [ i ]`; `indexes` are its subscripts. */
export type Designated = Base<'designated'> & {
  path: readonly Token[];
  indexes: Expression[];
  value: Expression;
};
/** `({ … })`, or a condition that declares, as in `if (T x = f(); x)`, whose block has no braces. */
export type StatementExpression = Base<'statement-expression'> & { body: Block };
/** Only its captures are evaluated where it stands. */
export type Lambda = Base<'lambda'> & { captures: Expression[]; definition: FunctionDefinition };
/** Not understood, or empty. */
export type Opaque = Base<'opaque'> & { parts: Node[] };

export type Expression =
  | Name
  | Literal
  | Parenthesised
  | Prefix
  | Postfix
  | Binary
  | Assignment
  | Conditional
  | Call
  | Member
  | Subscript
  | Cast
  | Unevaluated
  | TypeName
  | List
  | Designated
  | StatementExpression
  | Lambda
  | Opaque;

/** The body `label: statement` is a block with no braces. */
export type Block = Base<'block'> & { statements: Statement[] };
export type If = Base<'if'> & {
  condition: Expression;
  then: Statement;
  otherwise: Statement | undefined;
};
export type While = Base<'while'> & { condition: Expression; body: Statement };
export type Do = Base<'do'> & { body: Statement; condition: Expression };
/** In `for (T x : range)` the range is the initializer of `x`, and the condition is empty. */
export type For = Base<'for'> & {
  setup: Statement;
  condition: Expression | undefined;
  step: Expression | undefined;
  body: Statement;
};
export type Switch = Base<'switch'> & { condition: Expression; body: Statement };
export type Try = Base<'try'> & { body: Statement; handlers: Catch[] };
export type Catch = Base<'catch'> & { parameter: Declaration | undefined; body: Statement };
/** A macro that heads a statement: `list_for_each(p, head) body`. */
export type MacroLoop = Base<'macro-loop'> & { head: Expression; body: Statement };
/** Labels stand in their block before the statement that they mark. `default` has no value. */
export type Case = Base<'case'> & { value: Expression | undefined };
export type Label = Base<'label'> & { name: string };
export type Jump = Base<'jump'> & {
  keyword: 'return' | 'break' | 'continue' | 'goto';
  value: Expression | undefined;
};
/** Its `;` may be missing: at the end of a macro body, or after a macro that brings its own. */
export type ExpressionStatement = Base<'expression'> & { expression: Expression };
export type Asm = Base<'asm'> & { operands: Expression[] };
/** A lone `;`, or no tokens at all where a macro leaves a body to its caller. */
export type Empty = Base<'empty'>;
/** An `else` with no `if`, or a lone bracket. */
export type Stray = Base<'stray'>;

export type Declarator = Base<'declarator'> & {
  name: Token | undefined;
  /** The `a::B` of `a::B::name`, or empty. */
  qualifier: string;
  pointers: number;
  isReference: boolean;
  isArray: boolean;
  /** Of a function or a function pointer. */
  parameters: Declaration[] | undefined;
  sizes: Expression[];
  initializer: Expression | undefined;
};
export type Declaration = Base<'declaration'> & {
  /** What comes before the first declarator, without the body of a struct or enum. */
  specifiers: readonly Token[];
  /** The operands of `typeof`. */
  operands: Expression[];
  /** The body of a struct or union. */
  members: readonly Statement[];
  enumerators: readonly Declarator[];
  declarators: readonly Declarator[];
};
export type FunctionDefinition = Base<'function'> & {
  head: Declaration;
  name: Token | undefined;
  parameters: Declaration[];
  /** A constructor's `a(x), b{y}`, each as a call. */
  initializers: readonly Expression[];
  body: Block;
};

export type Statement =
  | Block
  | If
  | While
  | Do
  | For
  | Switch
  | Try
  | Catch
  | MacroLoop
  | Case
  | Label
  | Jump
  | ExpressionStatement
  | Asm
  | Empty
  | Stray
  | Declaration
  | FunctionDefinition;

export type Node = Expression | Statement | Declarator;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
