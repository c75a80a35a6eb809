import type { LoadedConfig, LoadOptions } from './load.js';

export { CONFIG_PATH, CONFIG_PATHS, defaultConfig } from './config.js';
export type { Config, ConfigProblem, FailOn, Inline } from './config.js';
export { misplacedConfig } from './misplaced.js';
export { type SkipSubject, skipReason } from './skip.js';
export type { ExtendsTarget, LoadedConfig, LoadOptions } from './load.js';

/**
 * Reads a config. A mistake in it becomes a problem and costs only the mistaken setting. It rejects
 * only when `readExtended` does.
 */
export async function loadConfig(text: string, options: LoadOptions): Promise<LoadedConfig> {
  // The YAML parser and the validator take longer to load than a small check takes to run.
  const { load } = await import('./load.js');
  return load(text, options);
}
