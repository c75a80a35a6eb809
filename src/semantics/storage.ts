/** Whose memory an expression names or points to. */
import { hasSpecifier, localAt, type Variable } from '../c/scope.js';
import type { Call, Expression, Name } from '../c/syntax.js';
import { withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { rootOf, valuesOf, withoutCasts } from './access.js';
import { calledName, libraryEntryOf } from './calls.js';
import { suggests } from './names.js';

export type Storage =
  /** Gone when the function returns, or new in this call: no caller can miss a change to it. */
  | { kind: 'own' }
  /** A `static` local, which only its function sees. */
  | { kind: 'static' }
  /** What a parameter points to, directly or not. */
  | { kind: 'argument'; index: number }
  /** A local of the function around the code under study. */
  | { kind: 'local'; name: string }
  | { kind: 'shared' }
  | { kind: 'unknown' };

export const OWN: Storage = { kind: 'own' };
export const SHARED: Storage = { kind: 'shared' };
export const UNKNOWN: Storage = { kind: 'unknown' };

/** Pointers that are followed back to where they were set. */
const MOST_POINTERS = 6;

export class Storages {
  private readonly following = new Set<Variable>();

  constructor(
    private readonly unit: Unit,
    /** Finds the locals of the function around the unit, if it is only a piece of one. */
    private readonly outerLocal?: (name: string) => Variable | undefined,
  ) {}

  /** Where a store to the expression goes. */
  of(target: Expression): Storage {
    const inner = withoutCasts(target);
    switch (inner.kind) {
      case 'name':
        return this.ofVariable(inner);
      case 'member':
        return inner.operator === '.' ? this.of(inner.object) : this.pointeeOf(inner.object);
      case 'subscript':
        return this.pointeeOf(inner.object);
      case 'prefix':
        return inner.operator === '*' ? this.pointeeOf(inner.operand) : UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  /** Where a store through the pointer goes. */
  pointeeOf(pointer: Expression): Storage {
    const inner = withoutCasts(pointer);
    switch (inner.kind) {
      case 'name':
        return this.pointeeOfVariable(inner);
      case 'literal':
        // A null pointer or a string; or else a device's address.
        return /^0x0*[1-9a-f]/i.test(inner.tokens[inner.from]?.text ?? '') ? SHARED : OWN;
      case 'prefix':
        if (inner.operator === '&') return this.of(inner.operand);
        return inner.operator === '*' ? this.loadedFrom(inner) : this.pointeeOf(inner.operand);
      case 'postfix':
        return this.pointeeOf(inner.operand);
      case 'member':
      case 'subscript':
        return this.loadedFrom(inner);
      case 'binary':
        return this.pointeeOf(inner.operator === ',' ? inner.right : inner.left);
      case 'assignment':
        return this.pointeeOf(inner.operator === '=' ? inner.right : inner.left);
      case 'conditional':
        return merged(
          [inner.then ?? inner.condition, inner.otherwise].map((arm) => this.pointeeOf(arm)),
        );
      case 'statement-expression': {
        const last = inner.body.statements.at(-1);
        return last?.kind === 'expression' ? this.pointeeOf(last.expression) : UNKNOWN;
      }
      case 'call':
        return this.pointeeOfResult(inner);
      default:
        return inner.kind === 'list' ? OWN : UNKNOWN;
    }
  }

  private ofVariable(use: Name): Storage {
    const variable = localAt(this.unit, use, use.name);
    if (!variable) {
      const outer = this.outerLocal?.(use.name);
      return outer && !outer.declarator.isReference ? { kind: 'local', name: use.name } : SHARED;
    }
    if (hasSpecifier(variable, 'extern')) return SHARED;
    const { isReference, initializer } = variable.declarator;
    if (isReference) {
      const isBoundEarlier = initializer && initializer.to <= use.from;
      return argumentOf(variable) ?? (isBoundEarlier ? this.of(initializer) : UNKNOWN);
    }
    return hasSpecifier(variable, 'static') ? { kind: 'static' } : OWN;
  }

  private pointeeOfVariable(use: Name): Storage {
    if (use.name === 'NULL' || use.name === 'nullptr') return OWN;
    const variable = localAt(this.unit, use, use.name);
    const argument = variable && argumentOf(variable);
    if (argument) return argument;
    const isArray = (variable ?? this.outerLocal?.(use.name))?.declarator.isArray;
    if (isArray || (variable && hasSpecifier(variable, 'static'))) return this.ofVariable(use);
    if (!variable) return SHARED;
    // `p = p->next` stays with what `p` pointed to.
    if (this.following.has(variable)) return OWN;
    if (this.following.size >= MOST_POINTERS) return UNKNOWN;
    this.following.add(variable);
    const sources = valuesOf(this.unit, variable).map((value) => this.pointeeOf(value));
    this.following.delete(variable);
    return merged(sources);
  }

  /** An array inside the place, or a pointer that is kept there and may lead anywhere. */
  private loadedFrom(place: Expression): Storage {
    const holder = this.of(place);
    const root = withoutParentheses(place);
    const isStepAlong = root.kind === 'member' && this.isFollowing(withoutCasts(root.object));
    if (holder.kind !== 'own' || isStepAlong) return holder;
    // What `v.box` points to is the caller's, though `v` itself is a copy.
    const start = rootOf(place);
    const variable = start.kind === 'name' ? localAt(this.unit, start, start.name) : undefined;
    return (variable && argumentOf(variable)) ?? UNKNOWN;
  }

  private isFollowing(pointer: Expression): boolean {
    const variable = pointer.kind === 'name' && localAt(this.unit, pointer, pointer.name);
    return !!variable && this.following.has(variable);
  }

  /** An accessor gives a part of what it is handed. */
  private pointeeOfResult(call: Call): Storage {
    if (libraryEntryOf(call)?.action === 'allocate' || suggests(calledName(call), 'makes'))
      return OWN;
    const [first] = call.arguments;
    return first ? this.pointeeOf(first) : SHARED;
  }
}

function argumentOf({ role, scope, declaration }: Variable): Storage | undefined {
  if (role !== 'parameter' || scope?.kind !== 'function') return undefined;
  return { kind: 'argument', index: scope.parameters.indexOf(declaration) };
}

/** A pointer that may lead to something shared does so on some path. */
function merged(storages: readonly Storage[]): Storage {
  if (storages.length === 0) return UNKNOWN;
  const outside = storages.filter(({ kind }) => kind !== 'own');
  return outside.find(({ kind }) => kind !== 'unknown') ?? outside[0] ?? OWN;
}
