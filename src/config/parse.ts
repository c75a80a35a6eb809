/** One config file: its valid settings, and its mistakes with their lines. */
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
} from 'yaml';
import type { ConfigProblem } from './config.js';
import { type KeyPath, mistakesOf, valueAt } from './mistakes.js';
import { type ConfigFile, configSchema } from './schema.js';

const MAX_BYTES = 64 * 1024;
const MAX_ALIASES = 100;
const MAX_PROBLEMS = 25;
/** Dropping a value can leave its parent incomplete, up to the depth of the schema. */
const MAX_PRUNINGS = 8;

const FAIL_ON = /^fail[-_]on[ \t]*:[ \t]*['"]?(\w+)/im;

export interface ParsedConfig {
  settings: ConfigFile;
  problems: ConfigProblem[];
  /** The line of the `_extends` key. */
  extendsLine: number;
}

/** A mistake must not open a gate: where `fail-on` cannot be read, errors still fail. */
export function parseConfig(text: string, file: string): ParsedConfig {
  const parsed = parseSettings(text, file);
  const written = FAIL_ON.exec(text)?.[1]?.toLowerCase();
  if (parsed.settings['fail-on'] || parsed.problems.length === 0 || !written) return parsed;
  if (['never', 'off', 'false', 'no', 'none'].includes(written)) return parsed;
  const settings = {
    ...parsed.settings,
    'fail-on': written === 'warning' ? written : 'error',
  } as const;
  return { ...parsed, settings };
}

function parseSettings(text: string, file: string): ParsedConfig {
  const unusable = (line: number, cause: string): ParsedConfig => ({
    settings: {},
    problems: [{ file, line, message: `${cause}. None of its settings are used but \`fail-on\`.` }],
    extendsLine: 1,
  });
  if (Buffer.byteLength(text) > MAX_BYTES) {
    return unusable(1, `The config is over ${MAX_BYTES / 1024} KB`);
  }

  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line || 1;
  let document: Document;
  let data: unknown;
  try {
    document = parseYaml(text, lines);
    const fatal = document.errors.find((error) => error.code !== 'DUPLICATE_KEY');
    if (fatal?.code === 'RESOURCE_EXHAUSTION') throw fatal;
    if (fatal) return unusable(lineAt(fatal.pos[0]), `This is not valid YAML: ${fatal.message}`);
    data = document.toJS({ maxAliasCount: MAX_ALIASES }) ?? {};
  } catch (error) {
    const { cause, offset } = explainRefusal(error as Error, text);
    return unusable(lineAt(offset), cause);
  }

  const duplicates = document.errors.map((error) => ({
    line: lineAt(error.pos[0]),
    message: 'This key is given twice; the later one is used.',
  }));
  const issues = configSchema.safeParse(data).error?.issues ?? [];
  const mistakes = mistakesOf(issues, data).map(({ path, message }) => ({
    line: lineAt(offsetOf(document, path)),
    message,
  }));
  return {
    settings: validPart(data),
    problems: [...duplicates, ...mistakes]
      .sort((a, b) => a.line - b.line)
      .slice(0, MAX_PROBLEMS)
      .map((problem) => ({ file, ...problem })),
    extendsLine: lineAt(offsetOf(document, ['_extends'])),
  };
}

function parseYaml(text: string, lineCounter: LineCounter): Document {
  // No-break spaces come with text that is copied from a web page.
  const plain = text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ');
  const options = { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' } as const;
  const document = parseDocument(plain, options);
  visit(document, {
    Pair(_, { key }) {
      if (isScalar(key) && typeof key.value === 'string') key.value = key.value.toLowerCase();
    },
  });
  return document;
}

/** The YAML library throws, with no position, for aliases and for nesting that is too deep. */
function explainRefusal(error: Error, text: string): { cause: string; offset: number } {
  const alias = /^Unresolved alias.*: (.*)$/.exec(error.message)?.[1];
  if (alias !== undefined) {
    const cause = 'YAML reads a value that starts with `*` as an alias: put the pattern in quotes';
    return { cause, offset: text.replace(/\r\n/g, '\n').indexOf(`*${alias}`) };
  }
  const cause = /alias/i.test(error.message)
    ? `The config's aliases expand more than ${MAX_ALIASES} times`
    : 'The config is nested too deeply';
  return { cause, offset: 0 };
}

/** Where the key or list entry is written, or else the nearest thing around it. */
function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    let written: unknown;
    if (isMap(node)) {
      const pair = node.items.findLast((item) => String(item.key) === key);
      [written, node] = [pair?.key, pair?.value];
    } else if (isSeq(node)) {
      written = node = node.items[Number(key)];
    }
    if (!isNode(written)) break;
    offset = written.range?.[0] ?? offset;
  }
  return offset;
}

/** Drops each mistaken value, and nothing else. */
function validPart(data: unknown): ConfigFile {
  for (let round = 0; round < MAX_PRUNINGS; round++) {
    const result = configSchema.safeParse(data);
    if (result.success) return result.data;
    const paths = mistakesOf(result.error.issues, data).map((mistake) => mistake.path);
    // A missing key condemns the entry that needs it.
    const doomed = paths.map((path) =>
      valueAt(data, path) === undefined ? path.slice(0, -1) : path,
    );
    data = without(data, doomed) ?? {};
  }
  return {};
}

function without(value: unknown, paths: readonly KeyPath[]): unknown {
  if (paths.length === 0) return value;
  if (paths.some((path) => path.length === 0)) return undefined;
  const below = (key: PropertyKey): KeyPath[] =>
    paths.filter((path) => path[0] === key).map((path) => path.slice(1));
  if (Array.isArray(value)) {
    const kept = value
      .map((item, index) => without(item, below(index)))
      .filter((item) => item !== undefined);
    return kept.length > 0 ? kept : undefined;
  }
  const entries = Object.entries(value as object)
    .map(([key, item]) => [key, without(item, below(key))] as const)
    .filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
