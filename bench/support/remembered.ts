import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import writeFileAtomic from 'write-file-atomic';

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'whilezero-bench');

/** Keeps on disk an answer that is slow to get and that the key settles for good. */
export async function remembered<Value>(key: string[], ask: () => Promise<Value>): Promise<Value> {
  const file = join(CACHE, createHash('sha1').update(key.join('\0')).digest('hex'));
  if (existsSync(file)) return deserialize(readFileSync(file)) as Value;
  const value = await ask();
  mkdirSync(CACHE, { recursive: true });
  await writeFileAtomic(file, serialize(value), { fsync: false });
  return value;
}
