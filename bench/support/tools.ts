/** The other tools, each with its checks for macros and copy-paste slips turned on. */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export interface Tool {
  name: string;
  /** It gives up on a file whose headers reach an `#error`, as many do with no build flags. */
  stopsAtHeaders?: boolean;
  /** It judges each macro on its own, and slowly, so a part of a file will do. */
  readsLocally?: boolean;
  /** Paths are relative to the folder that it runs in. */
  command(files: readonly string[], includeDirs: readonly string[]): string[];
}

const CLANG_TIDY_CHECKS = [
  'bugprone-branch-clone',
  'bugprone-macro-*',
  'bugprone-multiple-statement-macro',
  'bugprone-assert-side-effect',
  'bugprone-redundant-branch-condition',
  'bugprone-sizeof-expression',
  'bugprone-suspicious-semicolon',
  'misc-redundant-expression',
  ...['backslash-newline-escape', 'comment', 'dangling-else', 'initializer-overrides'],
  ...['self-assign', 'sizeof-*', 'tautological-*', 'unsequenced', 'unused-value'],
].map((check) => (/^(bugprone|misc)-/.test(check) ? check : `clang-diagnostic-${check}`));

/** cppcheck cannot choose single checks, so those about other matters are suppressed. */
const CPPCHECK_OFF_TOPIC = [
  ...['constParameter', 'constVariable', 'constParameterCallback', 'variableScope'],
  ...['unusedStructMember', 'unusedLabel', 'funcArgNamesDifferent'],
  ...['unknownMacro', 'syntaxError', 'preprocessorErrorDirective', 'internalAstError'],
];

const CHECKPATCH_TYPES = [
  'COMPLEX_MACRO',
  'DO_WHILE_MACRO_WITH_TRAILING_SEMICOLON',
  'LINE_CONTINUATIONS',
  'MACRO_ARG_PRECEDENCE',
  'MACRO_ARG_REUSE',
  'MACRO_WITH_FLOW_CONTROL',
  'MULTISTATEMENT_MACRO_USE_DO_WHILE',
  'TRAILING_SEMICOLON',
  'WHITESPACE_AFTER_LINE_CONTINUATION',
];

const flagsFor = (includeDirs: readonly string[]): string[] => includeDirs.map((dir) => `-I${dir}`);

/** checkpatch is among them if its script is named. */
export function otherTools(checkpatch?: string): Tool[] {
  const installed: Tool[] = [
    {
      name: 'clang-tidy',
      command: (files, includeDirs) => [
        ...['clang-tidy-22', '--quiet', `--checks=-*,${CLANG_TIDY_CHECKS.join()}`, ...files],
        ...['--', '-xc', '-std=gnu11', '-Wall', '-Wextra', '-ferror-limit=0'],
        ...flagsFor(includeDirs),
      ],
    },
    {
      name: 'cppcheck',
      stopsAtHeaders: true,
      command: (files, includeDirs) => [
        ...['cppcheck', '--quiet', '--language=c', '--max-configs=1', '--inconclusive'],
        ...['--enable=warning,style', '--template={file}:{line}: warning: {id}'],
        ...CPPCHECK_OFF_TOPIC.map((id) => `--suppress=${id}`),
        ...flagsFor(includeDirs),
        ...files,
      ],
    },
  ];
  if (checkpatch === undefined) return installed;
  return [
    ...installed,
    {
      name: 'checkpatch',
      readsLocally: true,
      command: (files) => [
        ...['perl', resolve(checkpatch), '--no-tree', '--strict', '--terse', '--no-summary'],
        ...[`--types=${CHECKPATCH_TYPES.join()}`, '--file', ...files],
      ],
    },
  ];
}

/** The lines of one file that a tool warns about. Compile errors are not warnings. */
export function linesFlagged(command: readonly string[], cwd: string, file: string): number[] {
  const [program = '', ...args] = command;
  const { stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'latin1',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  const rows = `${stdout}\n${stderr}`.matchAll(
    /^(.+?):(\d+):(?:\d+:)? (?:warning|WARNING|ERROR|CHECK):/gm,
  );
  const inFile = [...rows].filter(([, path = '']) => resolve(cwd, path) === resolve(cwd, file));
  return [...new Set(inFile.map(([, , line]) => Number(line)))];
}
