import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The sources and headers of C and C++ in a folder. */
export function sourcesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.[ch](c|h|pp|xx)?$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}
