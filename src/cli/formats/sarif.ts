/** SARIF 2.1.0, as GitHub code scanning and editors read it. */
import { describeManualFix } from '../../review/fix-diff.js';
import type { Evidence, Finding, Fix } from '../../review/types.js';
import { usualLevelOf } from '../../rules/checks.js';
import { rules } from '../../rules/index.js';
import { explainRule } from '../rules.js';
import { version } from '../version.js';
import { type CheckReport, portableFix } from './report.js';

export function formatSarif({ findings, skipped }: CheckReport): string {
  const driver = {
    name: 'whilezero',
    version,
    rules: rules.map((rule) => ({
      id: rule.id,
      shortDescription: { text: rule.summary },
      fullDescription: { text: rule.summary },
      help: {
        text: `${rule.summary}. \`whilezero rules ${rule.id}\` explains it.`,
        markdown: explainRule(rule.id),
      },
      defaultConfiguration: { level: usualLevelOf(rule), enabled: !rule.offByDefault },
      properties: { tags: [rule.family] },
    })),
  };
  const toolExecutionNotifications = skipped.map(({ path, reason }) => ({
    level: 'note',
    message: messageOf(`Not reviewed: ${reason}.`),
    locations: [locationOf(path)],
  }));
  const run = {
    tool: { driver },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results: findings.map(resultOf),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

function resultOf(finding: Finding): object {
  const { path, line, endLine, column, endColumn, evidence, manualFix } = finding;
  const fix = portableFix(finding);
  const shown = evidence.flatMap(({ label, code }) => (code ? [`${label}:\n${code}`] : []));
  if (manualFix) shown.push(describeManualFix(manualFix));
  return {
    ruleId: finding.rule,
    ruleIndex: rules.findIndex((rule) => rule.id === finding.rule),
    level: finding.level,
    message: messageOf([finding.message, ...shown].join('\n')),
    locations: [locationOf(path, { startLine: line, startColumn: column, endLine, endColumn })],
    relatedLocations: evidence.flatMap(relatedLocationOf),
    // Code scanning reads only the first.
    partialFingerprints: {
      primaryLocationLineHash: `${finding.fingerprint}:1`,
      'whilezero/v1': finding.fingerprint,
    },
    fixes: fix && [fixOf(path, fix)],
  };
}

function relatedLocationOf({ label, location }: Evidence, id: number): object[] {
  if (!location) return [];
  const region = { startLine: location.line, endLine: location.endLine };
  return [{ id, message: messageOf(label), ...locationOf(location.path, region) }];
}

function fixOf(path: string, { line, endLine, text, safe, caveat }: Fix): object {
  // A region with no columns is whole lines without the last line break.
  const replacement =
    text === ''
      ? { deletedRegion: { startLine: line, startColumn: 1, endLine: endLine + 1, endColumn: 1 } }
      : { deletedRegion: { startLine: line, endLine }, insertedContent: { text } };
  return {
    description: messageOf(
      safe ? 'A safe rewrite' : (caveat ?? 'A rewrite that guesses the intent'),
    ),
    artifactChanges: [{ artifactLocation: artifactOf(path), replacements: [replacement] }],
  };
}

/** A single brace would open a placeholder, and `[a](1)` is a link. */
function messageOf(text: string): object {
  const escaped = text.replace(/[{}]/g, '$&$&');
  return { text: escaped.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function locationOf(path: string, region?: object): object {
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}

function artifactOf(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/') };
}
