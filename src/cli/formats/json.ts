import { type CheckReport, jsonText, portableFix } from './report.js';

export function formatJson({
  findings,
  skipped,
  reviewed,
  fixed,
  statistics,
}: CheckReport): string {
  const output = {
    findings: findings.map((finding) => {
      const { rule, check, level, path, line, endLine, column, endColumn, message } = finding;
      const fix = portableFix(finding);
      return {
        ...{ rule, check, level, path, line, endLine, column, endColumn, message },
        evidence: finding.evidence,
        fix: fix && {
          line: fix.line,
          endLine: fix.endLine,
          text: fix.text,
          safe: fix.safe,
          caveat: fix.caveat,
        },
        otherPlaces: finding.alike?.map(({ path, line, endLine }) => ({ path, line, endLine })),
        fingerprint: finding.fingerprint,
        comment: finding.comment,
      };
    }),
    skipped,
    reviewed: reviewed.length,
    fixed,
    statistics,
  };
  return jsonText(output);
}
