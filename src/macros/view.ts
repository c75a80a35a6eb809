import { FactHolder } from '../c/memo.js';
import type { CFile } from '../c/file.js';
import type { TypeNames } from '../c/parser/index.js';
import { typeNamesIn } from '../c/parser/typedefs.js';
import { topLevelDeclarations, type Variable } from '../c/scope.js';
import { isRegisterEntry } from '../c/register-map.js';
import { mentions } from '../c/word-index.js';
import type { Span } from '../c/span.js';
import type { Unit } from '../c/unit.js';
import { FilesInView } from './files-in-view.js';
import { type Header, HeaderNames } from './headers.js';
import type { Repository } from './repository.js';
import { MacroTable } from './table.js';

export type { Header };

export interface Surroundings {
  /** What the file includes, directly or not. */
  headers?: readonly Header[];
  /** The other files under review. */
  peers?: () => readonly View[];
  /** A change is under review, rather than whole files. */
  isChange?: boolean;
  /** By default, the file, its peers and their headers. */
  repository?: Repository;
  /** Whether the change touches a span of the file. By default all of it is under review. */
  touches?: (span: Span) => boolean;
}

/** A part of the file that was not reviewed. `reason` says which and why. */
export interface UnreadPart {
  span: Span;
  reason: string;
}

/** A file under review, with all that can be seen from it. */
export class View extends FactHolder {
  readonly headers: readonly Header[];
  /** The file, then its headers. */
  readonly files: readonly CFile[];
  readonly skips: UnreadPart[] = [];
  readonly typeNames: TypeNames;
  private readonly declarations = new Map<string, readonly Variable[]>();
  private readonly globals = new Map<string, Variable | undefined>();
  private table: MacroTable | undefined = undefined;
  private byName: HeaderNames | undefined = undefined;
  private touched: readonly Unit[] | undefined = undefined;

  constructor(
    readonly file: CFile,
    private readonly surroundings: Surroundings = {},
  ) {
    super();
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
    const { repository } = this;
    return new View(file, { headers, repository, touches: () => false });
  }

  /** Another version of the file, in the same surroundings. */
  ofVersion(file: CFile): View {
    return new View(file, { ...this.surroundings, touches: undefined });
  }

  get headerNames(): HeaderNames {
    return (this.byName ??= new HeaderNames(this.headers));
  }

  get macros(): MacroTable {
    return (this.table ??= new MacroTable(this.file, this.headers));
  }

  /** The units that the change touches: all that a rule needs to parse. None in assembly. */
  get units(): readonly Unit[] {
    if (!this.touched) {
      const units = this.file.language === 'assembly' ? [] : this.file.units;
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

  /**
   * The first global, function, typedef or enumerator of a name. It stops at the first: a name such
   * as `u32` stands in most headers, and each would be parsed.
   */
  globalNamed(name: string): Variable | undefined {
    if (this.globals.has(name)) return this.globals.get(name);
    let found: Variable | undefined;
    for (const file of this.files) {
      found = topLevelDeclarations(file, name).find(({ role }) => role !== 'member');
      if (found) break;
    }
    this.globals.set(name, found);
    return found;
  }
}
