/** Suspects that no commit fixed, model-labelled from the lines around them. */
import { readRows } from './projects.js';

export type Label = 'slip' | 'sound' | 'unsure';

interface Labelled {
  /** The commit and the path, with a tab between. */
  file: string;
  line: number;
}

export const LABELS = new Map(
  readRows('read.tsv').map(([, commit, path, line, label]) => [
    `${commit}\t${path}\t${line}`,
    label as Label,
  ]),
);

export function labelOf({ file, line }: Labelled): Label | undefined {
  return LABELS.get(`${file}\t${line}`);
}
