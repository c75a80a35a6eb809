/**
 * What a config file may say; a key with nothing after it says nothing. The validator and the
 * editors' JSON Schema both come from here.
 */
import * as z from 'zod';
import { checks } from '../rules/checks.js';
import { rules } from '../rules/index.js';
import type { OptionSpec, OptionValue, Rule } from '../rules/rule.js';
import { defaultConfig, type RuleConfig, type RuleConfigs } from './config.js';
import { globProblem, MAX_GLOB_LENGTH } from './globs.js';

const MAX_LIST_LENGTH = 200;
const MAX_COMMENTS = 100;

/** As in Probot: `[owner/]repo[:path.yml]`. */
export const EXTENDS = /^(?:([a-zA-Z\d][-a-zA-Z\d]{0,38})\/)?([-.\w]+)(?::([-./\w]+\.ya?ml))?$/;

/** One of some words, in any letter case. The plain list comes first, for editors to offer. */
function word<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  const anyCase = words
    .join('|')
    .replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const otherCase = z.string().regex(new RegExp(`^(?:${anyCase})$`), { abort: true });
  return z.union([z.enum(words), otherCase.transform((text) => text.toLowerCase() as Word)]);
}

/** A whole number, also in quotes. */
function count(range: z.ZodInt): z.ZodType<number> {
  const quoted = z.string().regex(/^\d+$/, { abort: true });
  return z.union([range, quoted.transform(Number).pipe(range)]);
}

/** A list, or its only item. */
function listOf(item: z.ZodType<string>): z.ZodType<string[]> {
  return z.union([z.array(item).max(MAX_LIST_LENGTH), item.transform((only) => [only])]);
}

const flag = z
  .union([
    z.boolean(),
    word(['true', 'false', 'on', 'off', 'yes', 'no']).transform((text) =>
      ['true', 'on', 'yes'].includes(text),
    ),
  ])
  .meta({ id: 'flag' });

const level = z
  .union([
    word(['off', 'on', 'note', 'warning', 'error']),
    flag.transform((on) => (on ? ('on' as const) : ('off' as const))),
  ])
  .meta({ id: 'level' });

const glob = z
  .string()
  .superRefine((pattern, context) => {
    const problem = globProblem(pattern);
    if (problem) context.addIssue({ code: 'custom', message: problem });
  })
  .meta({ minLength: 1, maxLength: MAX_GLOB_LENGTH });

const globs = listOf(glob).meta({ id: 'globs' });

const folder = z.string().refine((path) => !/^([/\\]|\w:)|(^|[/\\])\.\.([/\\]|$)/.test(path), {
  message: 'it must be a folder inside the repository, written from its root',
});

const extended = z.string().regex(EXTENDS, { message: 'write `[owner/]repo[:path.yml]`' });

function optionSchema(spec: OptionSpec): z.ZodType<OptionValue> {
  switch (spec.type) {
    case 'choice':
      return word(spec.values);
    case 'count':
      return count(z.int().min(spec.minimum));
    case 'words':
      return listOf(z.string().min(1).max(MAX_GLOB_LENGTH));
  }
}

function withoutEmpty<Value>(
  record: Record<string, Value | null | undefined>,
): Record<string, Value> {
  const entries = Object.entries(record).filter(([, value]) => value != null);
  return Object.fromEntries(entries) as Record<string, Value>;
}

function settingSchema(specs: Rule['options'] = {}): z.ZodType<RuleConfig> {
  const options = Object.entries(specs).map(([name, spec]) => {
    const about = { description: spec.description, default: spec.default };
    return [name, z.nullish(optionSchema(spec)).meta(about)] as const;
  });
  return z.union([
    level.transform((value) => ({ level: value, options: {} })),
    z
      .strictObject({ ...Object.fromEntries(options), level: z.nullish(level) })
      .transform(({ level: value, ...rest }) => ({
        level: value ?? undefined,
        options: withoutEmpty<OptionValue>(rest),
      })),
  ]);
}

const plainSetting = settingSchema().meta({ id: 'setting' });

/** A rule's checks take what it takes. */
function entriesOf(rule: Rule): [string, z.ZodType<RuleConfig | null | undefined>][] {
  const setting = rule.options ? settingSchema(rule.options).meta({ id: rule.id }) : plainSetting;
  const named = [rule, ...checks.filter((check) => check.rule === rule)];
  return named.map(({ id, summary }) => [id, z.nullish(setting).describe(summary)]);
}

const ruleConfigs: z.ZodType<RuleConfigs> = z
  .strictObject(Object.fromEntries(rules.flatMap(entriesOf)))
  .meta({ id: 'rules' })
  .transform(withoutEmpty<RuleConfig>);

const wildcards = listOf(
  z
    .string()
    .max(MAX_GLOB_LENGTH)
    .refine((pattern) => pattern.trim() !== '', { message: 'it would match nothing' })
    .refine((pattern) => !pattern.startsWith('^'), {
      message: 'regular expressions are not supported; `*` stands for any text',
    }),
).meta({ id: 'wildcards' });

const macroNames = listOf(
  z
    .string()
    .max(MAX_GLOB_LENGTH)
    .regex(/^[\w$*]+$/, { message: "write a macro's name alone; `*` stands for any text" }),
).meta({ id: 'macros', description: 'Macros with no finding on them or at their calls.' });

export const overrideSchema = z.strictObject({
  paths: globs,
  rules: z.nullish(ruleConfigs),
  'ignore-macros': z.nullish(macroNames),
});

export const skipSchema = z.strictObject({
  authors: z.nullish(wildcards).describe('Logins, such as dependabot[bot].'),
  labels: z.nullish(wildcards).describe('Names of labels.'),
  titles: z.nullish(wildcards).describe('Words in the title, or a pattern for all of it.'),
  'base-branches': z.nullish(wildcards).describe('Branches to merge into, such as release/*.'),
});

export const configSchema = z
  .strictObject({
    $schema: z.nullish(z.string()).describe('For editors; whilezero does not read it.'),
    _extends: z.nullish(extended).describe('A config to build on: [owner/]repo[:path.yml].'),
    rules: z.nullish(ruleConfigs).describe('The level and options of each rule or check.'),
    include: z.nullish(globs).meta({
      description: 'The files to review.',
      default: defaultConfig.include,
    }),
    ignore: z
      .nullish(globs)
      .describe('Files to leave out, in place of the usual vendored folders.'),
    'ignore-generated': z
      .nullish(flag)
      .describe('Leave out files whose opening comments say that they are generated.'),
    'ignore-macros': z.nullish(macroNames),
    'include-dirs': z
      .nullish(listOf(folder))
      .describe('Folders to search for headers first, like the -I flags of a compiler.'),
    overrides: z
      .nullish(z.array(overrideSchema).max(MAX_LIST_LENGTH))
      .describe('Other rule settings for some paths. Later entries win.'),
    drafts: z.nullish(flag).meta({
      description: 'Review draft pull requests.',
      default: defaultConfig.drafts,
    }),
    skip: z.nullish(skipSchema).describe('Pull requests that are not reviewed.'),
    inline: z.nullish(word(['bugs', 'useful', 'all'])).meta({
      description: 'Which findings get a comment. The rest are annotations in the check run.',
      default: defaultConfig.inline,
    }),
    'max-comments': z.nullish(count(z.int().min(0).max(MAX_COMMENTS))).meta({
      description: 'The most inline comments in one review. The rest go in the check run.',
      default: defaultConfig.maxComments,
    }),
    'fail-on': z.nullish(word(['never', 'error', 'warning'])).meta({
      description: 'The level of finding that fails the check run.',
      default: defaultConfig.failOn,
    }),
    'fail-on-incomplete': z.nullish(flag).meta({
      description:
        'Fail the check run when the review failed or was cut short. True unless fail-on is never.',
    }),
  })
  .meta({ title: 'whilezero configuration' });

export type ConfigFile = z.output<typeof configSchema>;

/** The text of whilezero.schema.json. */
export function jsonSchemaText(): string {
  const schema = z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' });
  return `${JSON.stringify(schema, null, 2)}\n`;
}
