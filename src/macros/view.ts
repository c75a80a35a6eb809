import type { CFile } from '../c/file.js';
import { TAG_KEYWORDS } from '../c/keywords.js';
import type { TypeNames } from '../c/parser/index.js';
import { typeNamesIn } from '../c/parser/typedefs.js';
import {
  hasSpecifier,
  localAt,
  topLevelDeclarations,
  variablesOf,
  type Variable,
} from '../c/scope.js';
import { isRegisterEntry } from '../c/register-map.js';
import { mentions } from '../c/word-index.js';
import type { Span } from '../c/span.js';
import type { Expression, Node } from '../c/syntax.js';
import { withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { HeaderEvents } from './events.js';
import { FilesInView } from './files-in-view.js';
import type { Header } from './headers.js';
import type { Repository } from './repository.js';
import { MacroTable } from './table.js';

export type { Header };

export interface Surroundings {
  /** What the file includes, directly or not. */
  headers?: readonly Header[];
  /** The other files under review. */
  peers?: () => readonly View[];
  /** An index that other views use too. */
  headerEvents?: HeaderEvents;
  /** A change is under review, rather than whole files. */
  isChange?: boolean;
  /** By default, the file, its peers and their headers. */
  repository?: Repository;
  /** Whether the change touches a span of the file. By default all of it is under review. */
  touches?: (span: Span) => boolean;
}

/** A part of the file that was not reviewed. `reason` says which and why. */
export interface Skip {
  span: Span;
  reason: string;
}

const MOST_TYPEDEF_STEPS = 4;

/** A file under review, with all that can be seen from it. */
export class View {
  readonly headers: readonly Header[];
  /** The file, then its headers. */
  readonly files: readonly CFile[];
  readonly skips: Skip[] = [];
  readonly typeNames: TypeNames;
  /** The first global, function, typedef or enumerator of a name. It searches the headers' text. */
  readonly globalNamed = this.finderOf(({ role }) => role !== 'member');
  private readonly declarations = new Map<string, readonly Variable[]>();
  private readonly firstTypedef = this.finderOf((variable) => hasSpecifier(variable, 'typedef'));
  private table: MacroTable | undefined = undefined;
  private touched: readonly Unit[] | undefined = undefined;

  constructor(
    readonly file: CFile,
    private readonly surroundings: Surroundings = {},
  ) {
    this.headers = surroundings.headers ?? [];
    this.files = [file, ...this.headers.map((header) => header.file)];
    this.typeNames = typeNamesIn(this.files);
  }

  get peers(): readonly View[] {
    return this.surroundings.peers?.().filter((peer) => peer.file !== this.file) ?? [];
  }

  get isChange(): boolean {
    return this.surroundings.isChange ?? false;
  }

  get repository(): Repository {
    return this.surroundings.repository ?? new FilesInView(() => [this, ...this.peers]);
  }

  /** A file that this one includes, which sees all that this one does. Nothing in it is touched. */
  ofIncluded(file: CFile): View {
    const others = this.headers.filter((header) => header.file !== file);
    const headers = [...others, { file: this.file, ambiguous: false }];
    const { headerEvents } = this.surroundings;
    const { repository } = this;
    return new View(file, { headers, headerEvents, repository, touches: () => false });
  }

  /** Another version of the file, in the same surroundings. */
  ofVersion(file: CFile): View {
    return new View(file, { ...this.surroundings, touches: undefined });
  }

  get macros(): MacroTable {
    return (this.table ??= new MacroTable(this.file, this.headers, this.surroundings.headerEvents));
  }

  /** The units that the change touches: all that a rule needs to parse. None unless it is C. */
  get units(): readonly Unit[] {
    if (!this.touched) {
      const units = this.file.language === 'c' ? this.file.units : [];
      this.touched = units.filter(
        (unit) => this.touches(unit) && !isRegisterEntry(this.file, unit),
      );
      for (const unit of this.touched) unit.typeNames = this.typeNames;
    }
    return this.touched;
  }

  touches(span: Span): boolean {
    return this.surroundings.touches?.(span) ?? true;
  }

  /** Whether the word stands anywhere in the file or its headers. It searches their text. */
  mentions(word: string): boolean {
    return this.files.some((file) => mentions(file, word));
  }

  /** Globals, functions, typedefs, enumerators and members. It searches the headers' text. */
  declarationsOf(name: string): readonly Variable[] {
    let found = this.declarations.get(name);
    if (!found) {
      found = this.files.flatMap((file) => topLevelDeclarations(file, name));
      this.declarations.set(name, found);
    }
    return found;
  }

  /** What a name refers to at a node of a unit. */
  variableAt(unit: Unit, node: Node, name: string): Variable | undefined {
    return localAt(unit, node, name) ?? this.globalNamed(name);
  }

  /** The declaration of a name, or of the member in `a->b[i].c` when each struct is in view. */
  variableOf(unit: Unit, expression: Expression): Variable | undefined {
    const inner = withoutParentheses(expression);
    if (inner.kind === 'name') return this.variableAt(unit, inner, inner.name);
    if (inner.kind !== 'member') return undefined;
    let object = withoutParentheses(inner.object);
    while (object.kind === 'subscript' || object.kind === 'prefix') {
      object = withoutParentheses(object.kind === 'prefix' ? object.operand : object.object);
    }
    const owner = this.variableOf(unit, object);
    return owner && this.memberOf(owner, inner.member.text, unit);
  }

  /** The typedef that a variable is declared with. */
  typedefOf({ declaration }: Variable): Variable | undefined {
    if (tagOf(declaration) !== undefined) return undefined;
    const name = declaration.specifiers.find((token) => token.kind === 'identifier')?.text;
    return name === undefined ? undefined : this.firstTypedef(name);
  }

  /** It stops at the first: a name such as `u32` stands in most headers, and each would be parsed. */
  private finderOf(test: (variable: Variable) => boolean): (name: string) => Variable | undefined {
    const known = new Map<string, Variable | undefined>();
    return (name) => {
      if (known.has(name)) return known.get(name);
      let found: Variable | undefined;
      for (const file of this.files) {
        found = topLevelDeclarations(file, name).find(test);
        if (found) break;
      }
      known.set(name, found);
      return found;
    };
  }

  private memberOf(owner: Variable, name: string, unit: Unit): Variable | undefined {
    const local = unit.kind === 'function' ? (variablesOf(unit).get(name) ?? []) : [];
    const members = [...local, ...this.declarationsOf(name)].filter(
      ({ role }) => role === 'member',
    );
    let typed: Variable | undefined = owner;
    for (let step = 0; typed && step < MOST_TYPEDEF_STEPS; step++) {
      const { declaration } = typed;
      const tag = tagOf(declaration);
      const member = members.find(({ scope }) => {
        const structs = scope ? structsThatHold(scope) : [];
        return structs.some((struct) => struct === declaration || (tag && tagOf(struct) === tag));
      });
      if (member) return member;
      typed = this.typedefOf(typed);
    }
    return undefined;
  }
}

/** A member of an anonymous struct or union is a member of the one around it too. */
function structsThatHold(struct: Node): Node[] {
  const isAnonymous = struct.kind === 'declaration' && struct.declarators.length === 0;
  return isAnonymous && struct.parent ? [struct, ...structsThatHold(struct.parent)] : [struct];
}

/** The `x` of `struct x`; empty for an unnamed one, absent if the type is no struct, union or enum. */
function tagOf(node: Node): string | undefined {
  if (node.kind !== 'declaration') return undefined;
  const keyword = node.specifiers.findIndex((token) => TAG_KEYWORDS.has(token.text));
  return keyword < 0 ? undefined : (node.specifiers[keyword + 1]?.text ?? '');
}
