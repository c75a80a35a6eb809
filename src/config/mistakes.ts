/** Turns the validator's issues into sentences that name the mistake and the way out. */
import type { z } from 'zod';
import { allIds, checks, isNamedBy } from '../rules/checks.js';
import { advice } from './advice.js';
import { configSchema, overrideSchema, skipSchema } from './schema.js';

type Issue = z.core.$ZodIssue;
export type KeyPath = readonly PropertyKey[];

export interface Mistake {
  path: KeyPath;
  message: string;
}

const MAX_QUOTE = 60;

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: '`true` or `false`',
  int: 'a whole number',
  number: 'a whole number',
  object: 'a set of `key: value` lines',
  string: 'text',
};

export function mistakesOf(issues: readonly Issue[], data: unknown, at: KeyPath = []): Mistake[] {
  return issues.flatMap((issue): Mistake[] => {
    const path = [...at, ...issue.path];
    if (issue.code === 'invalid_union') return mistakesOf(intendedBranch(issue), data, path);
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => ({ path: [...path, key], message: unknownKey(key, path) }));
    }
    return [{ path, message: badValue(issue, nameOf(path), valueAt(data, path)) }];
  });
}

export function valueAt(data: unknown, path: KeyPath): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null)?.[key], data);
}

/** Of the forms that a value may take, the one that the author seems to have meant. */
function intendedBranch({ errors }: z.core.$ZodIssueInvalidUnion): Issue[] {
  return errors.find((branch) => !branch.some(isOtherForm)) ?? errors[0] ?? [];
}

function isOtherForm(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((one) => one.some(isOtherForm));
  return ['invalid_type', 'invalid_value', 'invalid_format'].includes(issue.code);
}

function badValue(issue: Issue, name: string, value: unknown): string {
  if (value === undefined) return `${name} is missing.`;
  const found = quote(value);
  switch (issue.code) {
    case 'invalid_value':
      return `${name} cannot be ${found}. ${advice(value, issue.values.map(String))}`;
    case 'invalid_type':
      return `${name} takes ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${found}.`;
    case 'too_big':
      return `${name} ${sizeLimit('at most', issue.maximum, issue.origin)}.`;
    case 'too_small':
      return `${name} ${sizeLimit('at least', issue.minimum, issue.origin)}.`;
    default:
      return `${name} cannot be ${found}: ${issue.message}.`;
  }
}

function sizeLimit(bound: string, limit: number | bigint, origin: string): string {
  if (origin === 'array') return `takes ${bound} ${limit} entries`;
  return origin === 'string' ? `takes ${bound} ${limit} characters` : `must be ${bound} ${limit}`;
}

function unknownKey(key: string, parent: KeyPath): string {
  if (parent.at(-1) === 'rules') return `${quote(key)} is not a rule. ${advice(key, allIds)}`;
  if (parent.at(-2) === 'rules') {
    const check = checks.find((each) => isNamedBy([String(parent.at(-1))], each));
    const options = Object.keys(check?.rule.options ?? {});
    return `${nameOf(parent)} has no option ${quote(key)}. ${advice(key, ['level', ...options])}`;
  }
  if (allIds.includes(key)) return `${quote(key)} is a rule: indent it under \`rules\`.`;
  if (parent.length === 0 && Object.hasOwn(skipSchema.shape, key)) {
    return `${quote(key)} belongs to \`skip\`: indent it under that.`;
  }
  return `${quote(key)} is not a setting here. ${advice(key, keysUnder(parent))}`;
}

function keysUnder(parent: KeyPath): string[] {
  if (parent.length === 0) return Object.keys(configSchema.shape);
  return Object.keys(parent[0] === 'skip' ? skipSchema.shape : overrideSchema.shape);
}

function nameOf(path: KeyPath): string {
  const key = path.findLast((step) => typeof step === 'string');
  if (key === undefined) return 'The config';
  return typeof path.at(-1) === 'number' ? `An entry of \`${key}\`` : `\`${key}\``;
}

function quote(value: unknown): string {
  if (value === null || value === '') return 'empty';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object') return 'a set of keys';
  const text = `${value as string}`.replace(/[`\p{Cc}]/gu, ' ');
  return `\`${text.length > MAX_QUOTE ? `${text.slice(0, MAX_QUOTE)}…` : text}\``;
}
