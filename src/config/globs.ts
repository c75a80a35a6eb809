/**
 * Path patterns as in `.gitignore`, plus `{a,b}`, in any letter case. Glob libraries compile to
 * regular expressions, which `*a*a*a*a*b` makes backtrack for hours; this matcher takes at most
 * pattern length times path length.
 */

export const MAX_GLOB_LENGTH = 256;
const MAX_ALTERNATIVES = 32;

/** Stands for any run of items: `*` among characters, `**` among folders. */
const ANY = Symbol('any');
type GlobSteps<Item> = readonly (typeof ANY | ((item: Item) => boolean))[];

interface Glob {
  negated: boolean;
  alternatives: GlobSteps<string>[];
}

const INNERMOST_BRACES = /\{([^{}]*)\}/;
const NAME_PARTS = /\*+|\[[!^]?[^\]]+\]|[^]/g;

const compiled = new WeakMap<readonly string[], Glob[]>();

/** The last pattern that matches decides; one that starts with `!` says no. */
export function matchesGlobs(path: string, patterns: readonly string[]): boolean {
  let globs = compiled.get(patterns);
  if (!globs) compiled.set(patterns, (globs = patterns.map(compile)));
  const names = path.toLowerCase().split('/');
  const decisive = globs.findLast((glob) => glob.alternatives.some((one) => matches(names, one)));
  return decisive !== undefined && !decisive.negated;
}

/** For text that is no path: `*` is any run of characters, and all else stands for itself. */
export function matchesWildcard(text: string, pattern: string): boolean {
  return matchesInCase(text.toLowerCase(), pattern.toLowerCase());
}

/** The same where letter case counts, as in the names of macros. */
export function matchesInCase(text: string, pattern: string): boolean {
  const steps = pattern
    .split('')
    .map((wanted) => (wanted === '*' ? ANY : (character: string) => character === wanted));
  return matches(text, steps);
}

/** What is wrong with a pattern, if anything. */
export function globProblem(pattern: string): string | undefined {
  if (pattern.trim() === '') return 'it would match nothing';
  if (pattern.length > MAX_GLOB_LENGTH) return `it is over ${MAX_GLOB_LENGTH} characters long`;
  if (/[@?!+*]\(/.test(pattern)) return 'extended globs are not supported; write `{a,b}`';
  if (pattern.split(/[/\\]/).includes('..')) return 'it leaves the repository';
  if (!expandBraces(pattern)) return `its braces make over ${MAX_ALTERNATIVES} alternatives`;
  return undefined;
}

function compile(pattern: string): Glob {
  const text = pattern.trim().toLowerCase().replaceAll('\\', '/');
  const negated = text.startsWith('!');
  const alternatives = expandBraces(negated ? text.slice(1) : text) ?? [];
  return { negated, alternatives: alternatives.map(compilePath) };
}

function expandBraces(pattern: string): string[] | undefined {
  const pending = [pattern];
  const expanded: string[] = [];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [before = '', choices, after] = splitAtBraces(next);
    if (choices === undefined) expanded.push(before);
    else pending.push(...choices.split(',').map((choice) => before + choice + after));
    if (pending.length + expanded.length > MAX_ALTERNATIVES) return undefined;
  }
  return expanded;
}

function splitAtBraces(text: string): [string, string?, string?] {
  const match = INNERMOST_BRACES.exec(text);
  if (!match) return [text];
  return [text.slice(0, match.index), match[1], text.slice(match.index + match[0].length)];
}

/** A bare name matches at any depth, and a folder stands for all that is in it. */
function compilePath(text: string): GlobSteps<string> {
  const anchored = text === '.' || text.slice(0, -1).includes('/');
  const names = text.split('/').filter((name) => name !== '' && name !== '.');
  const steps = names.map((name) => (name === '**' ? ANY : compileName(name)));
  return anchored ? [...steps, ANY] : [ANY, ...steps, ANY];
}

function compileName(text: string): (name: string) => boolean {
  if (!/[*?[]/.test(text)) return (name) => name === text;
  const steps = (text.match(NAME_PARTS) ?? []).map((part) =>
    part.startsWith('*') ? ANY : compileCharacter(part),
  );
  return (name) => matches(name, steps);
}

function compileCharacter(part: string): (character: string) => boolean {
  if (part === '?') return () => true;
  if (part.length === 1) return (character) => character === part;
  const negated = /^\[[!^]./.test(part.slice(0, -1));
  const ranges = [...part.slice(negated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/g)];
  return (character) =>
    negated !== ranges.some(([, low = '', high = low]) => low <= character && character <= high);
}

/** On a mismatch only the latest wildcard takes one more item, so nothing is tried twice. */
function matches<Item>(items: ArrayLike<Item>, pattern: GlobSteps<Item>): boolean {
  let step = 0;
  let index = 0;
  let retryStep = -1;
  let retryIndex = 0;
  while (index < items.length) {
    const test = pattern[step];
    if (test === ANY) {
      retryStep = ++step;
      retryIndex = index;
    } else if (test?.(items[index] as Item)) {
      step++;
      index++;
    } else if (retryStep < 0) {
      return false;
    } else {
      step = retryStep;
      index = ++retryIndex;
    }
  }
  while (pattern[step] === ANY) step++;
  return step === pattern.length;
}
