/** SARIF 2.1.0, as GitHub code scanning and editors read it. */
import type { Evidence, Finding, Fix } from '../../review/types.js';
import { rules } from '../../rules/index.js';
import { version } from '../version.js';
import { type CheckReport, portableFix } from './report.js';

export function formatSarif({ findings, skipped }: CheckReport): string {
  const driver = {
    name: 'whilezero',
    version,
    rules: rules.map((rule) => ({
      id: rule.id,
      shortDescription: { text: rule.summary },
      defaultConfiguration: { level: rule.level, enabled: !rule.offByDefault },
      properties: { tags: [rule.family] },
    })),
  };
  const toolExecutionNotifications = skipped.map(({ path, reason }) => ({
    level: 'note',
    message: { text: `Not reviewed: ${reason}.` },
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
  const { path, line, endLine, column, endColumn, evidence } = finding;
  const fix = portableFix(finding);
  const shown = evidence.flatMap(({ label, code }) => (code ? [`${label}:\n${code}`] : []));
  return {
    ruleId: finding.rule,
    ruleIndex: rules.findIndex((rule) => rule.id === finding.rule),
    level: finding.level,
    message: { text: [finding.message, ...shown].join('\n') },
    locations: [locationOf(path, { startLine: line, startColumn: column, endLine, endColumn })],
    relatedLocations: evidence.flatMap(relatedLocationOf),
    partialFingerprints: { 'whilezero/v1': finding.fingerprint },
    fixes: fix && [fixOf(path, fix)],
  };
}

function relatedLocationOf({ label, location }: Evidence, id: number): object[] {
  if (!location) return [];
  const region = { startLine: location.line, endLine: location.endLine };
  return [{ id, message: { text: label }, ...locationOf(location.path, region) }];
}

function fixOf(path: string, { line, endLine, text, safe }: Fix): object {
  // A region with no columns is whole lines without the last line break.
  const replacement =
    text === ''
      ? { deletedRegion: { startLine: line, startColumn: 1, endLine: endLine + 1, endColumn: 1 } }
      : { deletedRegion: { startLine: line, endLine }, insertedContent: { text } };
  return {
    description: { text: safe ? 'A safe rewrite' : 'A rewrite that guesses the intent' },
    artifactChanges: [{ artifactLocation: artifactOf(path), replacements: [replacement] }],
  };
}

function locationOf(path: string, region?: object): object {
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}

function artifactOf(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/') };
}
