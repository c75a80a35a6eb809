/** A definition under review, with the facts that the rules share. */
import type { Define } from '../c/define.js';
import { memo } from '../c/memo.js';
import type { Name } from '../c/syntax.js';
import type { Unit } from '../c/unit.js';
import { pin, variantsIn, withinLimits } from './calls.js';
import { isForCpp } from './cpp.js';
import type { Expansion, Variants } from './expansion.js';
import { genericExpansions, profileOf, summarise, type Profile } from './profile.js';
import { restsOnUnknown, shapeOf, type Shape } from './shape.js';
import { isUndefinedLater } from './events.js';
import type { View } from './view.js';

export interface Parameter {
  name: string;
  index: number;
  /** Where the body uses it as an expression. */
  uses: Name[];
}

export class Macro {
  readonly name: string;
  private readonly known: {
    shape?: Shape;
    profile?: Profile;
    parameters?: Parameter[];
    expansions?: Expansion[];
  } = {};

  constructor(
    readonly view: View,
    readonly body: Unit,
    readonly define: Define,
  ) {
    this.name = define.name;
  }

  get shape(): Shape {
    if (!this.known.shape) {
      const isOpen = (): boolean => this.expansions().some((each) => restsOnUnknown(each.nodes));
      const isUnknown = restsOnUnknown(this.body.nodes) && (isOpen() || this.isWrappedByNames());
      this.known.shape = isUnknown || isForCpp(this.define) ? 'fragment' : shapeOf(this.body);
    }
    return this.known.shape;
  }

  /** Without the one that takes the remaining arguments. */
  get parameters(): readonly Parameter[] {
    const { parameters = [], variadic } = this.define;
    return (this.known.parameters ??= parameters
      .slice(0, variadic ? -1 : undefined)
      .map((name, index) => ({
        name,
        index,
        uses: this.body.nodesOf('name').filter((node) => node.name === name),
      })));
  }

  get profile(): Profile {
    const read = (): Profile => profileOf(this.define, this.argumentCount, this.variants);
    return (this.known.profile ??=
      withinLimits(this.view, this.name, this.define, read) ??
      summarise([], this.argumentCount ?? 0));
  }

  /** The body with the macros in it expanded, and placeholders for arguments. */
  expansions(): readonly Expansion[] {
    const run = (): Expansion[] => genericExpansions(this.name, this.argumentCount, this.variants);
    return (this.known.expansions ??= withinLimits(this.view, this.name, this.define, run) ?? []);
  }

  /** The file `#undef`s it again, so all its uses are in view. */
  get isLocal(): boolean {
    return isUndefinedLater(this.define);
  }

  /** Whether a name in the body is a parameter, a macro, or declared at file scope in view. */
  knows(name: string): boolean {
    if (this.define.parameters?.includes(name) || this.view.macros.isDefined(name)) return true;
    return this.view.globalNamed(name) !== undefined;
  }

  /** `BEGIN { … } END`, where the two names stand for `do` and `while (0)`. */
  private isWrappedByNames(): boolean {
    const isOneStatement = ({ statements }: Expansion): boolean => statements.length === 1;
    return this.body.statements.length > 1 && this.expansions().every(isOneStatement);
  }

  private get argumentCount(): number | undefined {
    return this.define.parameters?.length;
  }

  private get variants(): Variants {
    return variantsIn(this.view, this.body, this.define.start, pin(this.define));
  }
}

/** The definitions that the change touches. */
export const macrosIn = memo((view: View): readonly Macro[] =>
  view.units.flatMap((unit) => (unit.define ? [new Macro(view, unit, unit.define)] : [])),
);
