/** Which files are reviewed. */
import { matchesGlobs } from '../config/globs.js';
import type { Config } from '../config/index.js';
import { isIncludable, isSource } from '../sources/snapshot.js';
import type { Skipped } from './types.js';

const VENDORED_FOLDER =
  /(?:^|\/)(third[-_]?party|3rd[-_]?party|vendor|vendored|externals?|extern|deps|node_modules)\//i;

/** Only the comments that open a file can mark it. */
const OPENING_LENGTH = 4096;
const OPENING_COMMENT =
  /\s*(?:(\/\*[^]*?(?:\*\/|$)|\/\/.*)|#\s*(?:pragma|if|ifndef|define)\b[\w \t!()]*)/gy;

const GENERATED_MARKS = [
  /@generated\b/,
  /\b(?:file|code|header)\s(?:(?:is|was|has\sbeen)\s)?(?:auto(?:matically)?|machine)[- ]?generated\b/i,
  /\bthis\s(?:\w+\s)?(?:file|code|header)\s(?:is|was|has\sbeen)\sgenerated\b/i,
  /\bthis\sis\san?\s(?:auto(?:matically)?[- ]?)?generated\b/i,
  /^(?:Auto(?:matically)?|Machine|AUTO(?:MATICALLY)?)[- ]?(?:[Gg]enerated|GENERATED)\b/m,
  /^(?:(?:Code|File)\sg|G)enerated\s(?:by|automatically|file|code)\b|^GENERATED\b/m,
  /^\s*(?:auto(?:matically)?[- ]?)?generated\s(?:by|from)\b/i,
  /\bgenerated\b[^]{0,200}\b(?:do\snot|don't)\s(?:edit|modify)\b/i,
  /\b(?:do\snot|don't)\s(?:edit|modify)\b[^]{0,200}\bgenerated\b/i,
  /^A (?:Bison parser|lexical scanner)\b/m,
];

/** What flex, bison, yacc, lemon, ragel, re2c and gperf write, often under a licence of the project's. */
const GENERATOR_OUTPUT =
  /^#(?: ?line)? \d+ "[^"\n]*\.(?:l|ll|y|yy|rl|re|lemon|gperf)"|^#\s*define (?:FLEX_SCANNER|YYBISON|YYBYACC|YYNOCODE)\b|^\/\* (?:ANSI-)?C code produced by gperf/m;

const GENERATED = 'it is marked as generated (`ignore-generated: false` reviews such files)';

export function generated(path: string): Skipped {
  return { path, reason: GENERATED, onPurpose: true };
}

export interface Exclusion {
  reason: string;
  /** Nobody expects it to be reviewed, so it need not be listed. */
  expected: boolean;
  /** It may use C's macros, as assembly does, so a change to it is listed all the same. */
  isOtherSource?: boolean;
}

export function isReviewable(path: string, config: Config): boolean {
  return exclusionOf(path, config) === undefined;
}

/**
 * Why a file is left out, going by its path. `named` is the file or folder that the user asked
 * for: what is named is wanted, so it overrules the defaults, but not the config's `ignore`.
 */
export function exclusionOf(path: string, config: Config, named = ''): Exclusion | undefined {
  const isNamed = named === path;
  if (config.exclude && matchesGlobs(path, config.exclude)) {
    return { reason: 'it matches --exclude', expected: true };
  }
  if (!matchesGlobs(path, config.include) && !(isNamed && isFragment(path))) {
    return {
      reason: 'it does not match `include` (by default, C and C++ files)',
      expected: !isNamed,
      isOtherSource: isSource(path),
    };
  }
  if (config.ignore) {
    const isIgnored = matchesGlobs(path, config.ignore);
    return isIgnored
      ? { reason: 'it matches `ignore` in the config', expected: !isNamed }
      : undefined;
  }
  const folder = VENDORED_FOLDER.exec(path.slice(named.length))?.[1];
  if (folder === undefined) return undefined;
  return {
    reason: `it is in a vendored folder, \`${folder}\` (set \`ignore\` to review it)`,
    expected: false,
  };
}

function isFragment(path: string): boolean {
  return isIncludable(path) && !/\.h$/i.test(path);
}

export function isGenerated(text: string): boolean {
  const comments = [...text.slice(0, OPENING_LENGTH).matchAll(OPENING_COMMENT)];
  const prose = comments
    .map(([, comment = '']) => comment.replace(/^[^\w@\n]+/gm, '').replace(/[ \t]+/g, ' '))
    .join('\n');
  return GENERATED_MARKS.some((mark) => mark.test(prose)) || GENERATOR_OUTPUT.test(text);
}
