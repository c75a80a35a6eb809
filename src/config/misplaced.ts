import { CONFIG_PATH, CONFIG_PATHS, type ConfigProblem } from './config.js';

const LOOKS_LIKE_CONFIG = /^(\.github\/)?\.?while[-_]?zero(rc)?(\.config)?(\.(ya?ml|json|toml))?$/i;

/**
 * A hint about a file that was evidently meant as the config, and is not read. `paths` are the
 * files in the repository's root and in `.github`; others do no harm.
 */
export function misplacedConfig(paths: readonly string[]): ConfigProblem | undefined {
  const used = CONFIG_PATHS.find((path) => paths.includes(path));
  const file = paths.find(
    (path) => path !== used && path.includes('.') && LOOKS_LIKE_CONFIG.test(path),
  );
  if (file === undefined) return undefined;
  const remedy = used ? `the config is \`${used}\`` : `move it to \`${CONFIG_PATH}\``;
  return { file, line: 1, message: `This file is not read: ${remedy}.` };
}
