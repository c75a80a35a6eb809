/** Calls that can be seen to have an effect. Most calls cannot be judged, and are not. */
import { callsIn, mutationsIn, targetOf } from '../c/effects.js';
import { hasSpecifier, localAt, topLevelDeclarations, type Variable } from '../c/scope.js';
import type { Call, Expression, FunctionDefinition, Node } from '../c/syntax.js';
import { words } from '../c/token.js';
import { calleeName, firstToken, withoutParentheses } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import type { View } from './view.js';

/** Each call of these reads on, writes, allocates or gives another answer. */
const IMPURE_LIBRARY = words(`
  rand random lrand48 mrand48 drand48 rand_r arc4random getchar getc fgetc fgets getline gets
  putchar putc fputc puts fputs ungetc printf fprintf sprintf snprintf scanf fscanf sscanf fread
  fwrite fopen fclose fflush fseek malloc calloc realloc free strdup strndup strtok strsep strcpy
  strncpy strcat memcpy memmove memset va_arg read write pread pwrite recv send recvfrom sendto
  open close pipe dup dup2 fork wait waitpid accept bind listen connect socket unlink mkdir rename
  remove stat fstat lstat readdir system pthread_create pthread_join pthread_mutex_init
  pthread_mutex_lock pthread_mutex_unlock pthread_cond_wait pthread_cond_signal sem_wait sem_post`);

const MOST_CALLS_FOLLOWED = 2;

export type Impurity = 'library' | 'writes' | 'recursive';

/** `caller` is the function that the call stands in, if recursion is of interest. */
export function impurityOf(view: View, call: Call, caller?: Unit): Impurity | undefined {
  const name = calleeName(call);
  if (name === undefined) return undefined;
  if (caller?.kind === 'function' && caller.name === name) return 'recursive';
  return impurityOfFunction(view, name, MOST_CALLS_FOLLOWED);
}

function impurityOfFunction(view: View, name: string, depth: number): Impurity | undefined {
  const found = definitionOf(view, name);
  if (!found) return IMPURE_LIBRARY.has(name) ? 'library' : undefined;
  const { unit, definition } = found;
  // Unless it counts or steps, an effect behind a condition is most often a cache, a warning or a failed check.
  const always = definition.body.statements.flatMap((statement): Node[] => {
    if (statement.kind === 'if') return [statement.condition];
    return ['expression', 'declaration', 'jump'].includes(statement.kind) ? [statement] : [];
  });
  const steps = mutationsIn(definition.body).filter(({ operator }) =>
    /^(\+\+|--|[-+]=)$/.test(operator),
  );
  if (
    [...always.flatMap(mutationsIn), ...steps].some((each) => outlivesCall(unit, targetOf(each)))
  ) {
    return 'writes';
  }
  const callsImpure = (call: Call): boolean =>
    !onlyFillsLocal(call) &&
    impurityOfFunction(view, calleeName(call) ?? '', depth - 1) !== undefined;
  return depth > 0 && always.flatMap(callsIn).some(callsImpure) ? 'writes' : undefined;
}

/** It is given the address of something, or is one of the functions that fill a buffer. */
function onlyFillsLocal(call: Call): boolean {
  if (call.arguments.some((each) => each.kind === 'prefix' && each.operator === '&')) return true;
  return /^(mem|str[nc]|sn?printf|sscanf|[fl]?stat$|va_arg)/.test(calleeName(call) ?? '');
}

function definitionOf(
  view: View,
  name: string,
): { unit: Unit; definition: FunctionDefinition } | undefined {
  const definitions = view.declarationsOf(name).flatMap(({ declaration }) => {
    return declaration.parent?.kind === 'function' ? [declaration.parent] : [];
  });
  const [definition] = definitions;
  // Several are `#if` variants, which may differ.
  if (!definition || definitions.length > 1) return undefined;
  const isDefinition = ({ declaration }: Variable): boolean => declaration.parent === definition;
  const file = view.files.find((each) => topLevelDeclarations(each, name).some(isDefinition));
  const unit = file?.unitAt(firstToken(definition).start);
  return unit && { unit, definition };
}

/** A global, a static, or something reached through a pointer. */
function outlivesCall(unit: Unit, target: Expression): boolean {
  const inner = withoutParentheses(target);
  const local = (name: Expression): Variable | undefined =>
    name.kind === 'name' ? localAt(unit, name, name.name) : undefined;
  switch (inner.kind) {
    case 'name': {
      const variable = local(inner);
      return !variable || hasSpecifier(variable, 'static');
    }
    case 'member':
      return inner.operator === '->'
        ? !isLocalPointer(local(inner.object))
        : outlivesCall(unit, inner.object);
    case 'subscript': {
      const variable = local(inner.object);
      return variable?.role === 'parameter' || outlivesCall(unit, inner.object);
    }
    case 'prefix':
      return !isLocalPointer(local(inner.operand));
    default:
      return false;
  }
}

/** It may well point at another local. */
function isLocalPointer(variable: Variable | undefined): boolean {
  return variable?.role === 'local';
}
