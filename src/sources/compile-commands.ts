/** The include folders in a project's `compile_commands.json`. Nothing in it is run. */
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decode } from '../c/decode.js';
import { causeOf } from './folder.js';
import { isInside, pathFrom } from './project.js';

/** Where clangd looks. */
const PLACES = ['compile_commands.json', 'build/compile_commands.json'];

const INCLUDE_FLAG = /^(?:-I|-iquote|-isystem|-idirafter|--include-directory=?)(.*)$/;
const SHELL_WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s"'\\])+/g;
const SHELL_QUOTING = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\([\s"'\\])/g;

/** The message names the file and the cause. */
export class CompileCommandsError extends Error {}

interface Command {
  file: string;
  directory?: string;
  command?: string;
  arguments?: string[];
}

export class CompileCommands {
  private readonly byFile = new Map<string, Command>();
  private readonly realPaths = new Map<string, string | undefined>();

  private constructor(
    private readonly root: string,
    private readonly home: string,
    commands: readonly Command[],
  ) {
    // Of several builds of one file, the first counts.
    for (const command of commands.toReversed()) {
      const file = resolve(this.directoryOf(command), command.file);
      const folder = this.realPathOf(dirname(file)) ?? dirname(file);
      this.byFile.set(pathFrom(root, join(folder, file.slice(dirname(file).length))), command);
    }
  }

  /** `root` is a real path. */
  static find(root: string): CompileCommands | undefined {
    const place = PLACES.find((path) => existsSync(join(root, path)));
    if (place === undefined) return undefined;
    let parsed: unknown;
    try {
      parsed = JSON.parse(decode(readFileSync(join(root, place))).text);
    } catch (error) {
      throw new CompileCommandsError(`${place} is not used: ${causeOf(error)}`);
    }
    if (!Array.isArray(parsed))
      throw new CompileCommandsError(`${place} is not a list of commands`);
    return new CompileCommands(root, dirname(join(root, place)), parsed.filter(isCommand));
  }

  /** From the root, in the build's order. Those outside the project are left out. */
  includeDirsOf(path: string): string[] | undefined {
    const command = this.byFile.get(path);
    if (!command) return undefined;
    const words = command.arguments ?? shellWords(command.command ?? '');
    return words.flatMap((word, index) => {
      const attached = INCLUDE_FLAG.exec(word)?.[1];
      const given = attached === '' ? words[index + 1] : attached;
      const folder = given && this.realPathOf(resolve(this.directoryOf(command), given));
      return folder && isInside(this.root, folder) ? pathFrom(this.root, folder) || '.' : [];
    });
  }

  get files(): string[] {
    return [...this.byFile.keys()];
  }

  private directoryOf({ directory = '.' }: Command): string {
    return resolve(this.home, directory);
  }

  private realPathOf(path: string): string | undefined {
    if (!this.realPaths.has(path)) {
      this.realPaths.set(path, existsSync(path) ? realpathSync(path) : undefined);
    }
    return this.realPaths.get(path);
  }
}

function isCommand(entry: unknown): entry is Command {
  const fields = (entry ?? {}) as Record<keyof Command, unknown>;
  const { file, directory = '', command = '', arguments: words = [] } = fields;
  const isText = (value: unknown): boolean => typeof value === 'string';
  return [file, directory, command].every(isText) && Array.isArray(words) && words.every(isText);
}

function shellWords(command: string): string[] {
  const unquoted = (_: string, double?: string, single?: string, escaped?: string): string =>
    double ?? single ?? escaped ?? '';
  return (command.match(SHELL_WORD) ?? []).map((word) => word.replace(SHELL_QUOTING, unquoted));
}
