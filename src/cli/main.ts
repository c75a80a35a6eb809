/** The command line. Each command loads its code when it runs, so that `check` starts quickly. */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { GitError } from '../sources/git.js';
import type { CheckOptions } from './check.js';
import type { PullReviewOptions } from './review.js';
import type { StatsOptions } from './stats.js';
import { complain, UsageError } from './terminal.js';
import { version } from './version.js';

const MAX_JOBS = 256;
const MAX_TIMEOUT_SECONDS = 86_400;

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It takes a whole number from 1 to ${most}.`);
  };
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

const program = new Command('whilezero')
  .description('Reviews C and C++ for unsafe macros and copy-paste slips, with no build.')
  .version(version)
  .showHelpAfterError('(--help shows the usage)')
  .exitOverride();

program
  .command('check')
  .description('check files and folders, or a change to them')
  .argument(
    '[path...]',
    'files and folders (default: the working directory), or - for standard input',
  )
  .option(
    '--diff <range>',
    'report only on a change: A (against the work tree), A..B, A...B or A^!',
  )
  .addOption(
    new Option('--staged', 'report only on what is staged for the next commit').conflicts('diff'),
  )
  .option('--stdin-filename <path>', 'the file that standard input stands for')
  .addOption(
    new Option('--format <format>', 'the output')
      .choices(['text', 'json', 'sarif', 'github'])
      .default('text'),
  )
  .addOption(
    new Option('--fail-on <level>', 'the least finding that makes the exit status 1')
      .choices(['never', 'error', 'warning'])
      .default('warning'),
  )
  .option(
    '--fail-on-skipped',
    'exit with 1 if a file could not be reviewed in full (default: unless --fail-on never)',
  )
  .option('--no-fail-on-skipped', 'do not')
  .addOption(
    new Option('--show <findings>', 'bugs, those and the hazards and gains worth a comment, or all')
      .choices(['bugs', 'useful', 'all'])
      .default('all'),
  )
  .option('--statistics', "count each check's findings instead of listing them")
  .option('--exclude <glob>', 'leave out these files too (repeatable)', collect)
  .option('--force-exclude', 'leave out vendored and other unwanted files even if they are named')
  .option('--config <file>', 'use this in place of .github/whilezero.yml')
  .option('--rule <id>', 'run only this rule or check (repeatable)', collect)
  .option('-I, --include-dir <folder>', 'look here first for headers (repeatable)', collect)
  .option('--missing-includes', 'list the includes that were not found')
  .option('--fix', 'apply the safe rewrites')
  .option('--unsafe-fixes', 'apply the safe rewrites, and those that guess or restructure')
  .option('--dry-run', 'with --fix: print a unified diff, and write nothing')
  .option(
    '--jobs <count>',
    'worker threads (default: by the size of the run, up to one a core)',
    wholeNumberUpTo(MAX_JOBS),
  )
  .option(
    '--timeout <seconds>',
    'skip a file that takes longer (default: 60)',
    wholeNumberUpTo(MAX_TIMEOUT_SECONDS),
  )
  .addHelpText(
    'after',
    '\nExit status: 0 passed, 1 --fail-on is met or a file could not be reviewed, 2 bad usage, config or input.',
  )
  .action(async (paths: string[], options: CheckOptions) => {
    const { check } = await import('./check.js');
    process.exitCode = await check(paths, options);
  });

program
  .command('review')
  .description('review one pull request on GitHub, with GITHUB_TOKEN and GITHUB_API_URL')
  .argument('<pull-request>', 'OWNER/REPO#NUMBER, or its URL')
  .option('--post', 'post the review instead of printing it', false)
  .option('--head <sha>', 'wait for GitHub to show this head, and review no other')
  .option('--annotate', 'for GitHub Actions: what is not posted becomes an annotation', false)
  .addHelpText(
    'after',
    "\nExit status: 0 reviewed, 1 the config's `fail-on` is met, 2 not reviewed.",
  )
  .action(async (target: string, options: PullReviewOptions) => {
    const { review } = await import('./review.js');
    process.exitCode = await review(target, options);
  });

program
  .command('stats')
  .description("count what became of a repository's comments, by check")
  .argument('<repository>', 'OWNER/REPO, or its URL')
  .addOption(
    new Option('--format <format>', 'the output').choices(['text', 'json']).default('text'),
  )
  .option('--author <login>', "count this account's comments (default: any App's)")
  .action(async (target: string, options: StatsOptions) => {
    const { stats } = await import('./stats.js');
    await stats(target, options);
  });

program
  .command('serve')
  .description('run the GitHub App, or register it if there are no credentials')
  .action(async () => {
    const { serve } = await import('./serve.js');
    await serve();
  });

program
  .command('doctor')
  .description("check the App's setup against GitHub, git and Redis, and say how to fix it")
  .addHelpText(
    'after',
    '\nIt reads the same variables as serve. Exit status: 0 sound, 1 a problem.',
  )
  .action(async () => {
    const { doctor } = await import('./doctor.js');
    process.exitCode = await doctor();
  });

program
  .command('rules')
  .description('list the rules and their checks, or explain one')
  .argument('[rule]')
  .action(async (rule: string | undefined) => {
    const { explainRule, listRules } = await import('./rules.js');
    process.stdout.write(rule === undefined ? listRules() : explainRule(rule));
  });

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
  complain(`cannot write the output: ${error.message}`);
  process.exit(2);
});

async function run(): Promise<void> {
  // Node would exit with 0 if it ran out of events before the command had finished.
  const fail = (): void => process.exit(2);
  process.once('beforeExit', fail);
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
    if (error instanceof UsageError || error instanceof GitError) complain(error.message);
    else if (!(error instanceof CommanderError)) console.error(error);
  }
  process.off('beforeExit', fail);
}

void run();
