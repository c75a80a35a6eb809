/** The options of `check` that take the place of settings in the config. */
import type { Config, RuleConfig, RuleConfigs } from '../config/config.js';
import { rules } from '../rules/index.js';

/** A named rule runs even if it is off by default or in `rules`; `overrides` still apply to it. */
export function withOnlyRules(config: Config, ids: readonly string[]): Config {
  const settingOf = (id: string): RuleConfig => {
    const { level = 'on', options = {} } = config.rules[id] ?? {};
    if (!ids.includes(id)) return { level: 'off', options };
    return { level: level === 'off' ? 'on' : level, options };
  };
  const namedIn = (configs: RuleConfigs): RuleConfigs =>
    Object.fromEntries(Object.entries(configs).filter(([id]) => ids.includes(id)));
  return {
    ...config,
    rules: Object.fromEntries(rules.map(({ id }) => [id, settingOf(id)])),
    overrides: config.overrides.map(({ paths, rules }) => ({ paths, rules: namedIn(rules) })),
  };
}
