import { code } from './markdown.js';
import { splitMarker } from './marker.js';
import type { CheckResult } from './summary.js';

export interface PreviewedComment {
  path: string;
  line: number;
  endLine: number;
  body: string;
}

/** A review and its verdict as one Markdown document, for reading away from GitHub. */
export function renderPreview(
  comments: PreviewedComment[],
  { title, summary }: Pick<CheckResult, 'title' | 'summary'>,
): string {
  const shown = comments.map(({ path, line, endLine, body }) => {
    const lines = endLine > line ? `${line}-${endLine}` : line;
    const text = splitMarker(body).text.replace(/^<sub>(.*)<\/sub>$/gm, '$1');
    return `## ${code(`${path}:${lines}`)}\n\n${text}`;
  });
  return `${[...shown, `## ${title}`, summary].join('\n\n')}\n`;
}
