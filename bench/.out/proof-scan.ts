import { writeFileSync } from 'node:fs';
import { pathTargets } from '../../src/cli/path-targets.js';
import { inProcessAnalyser } from '../../src/review/in-process.js';
const [out, ...paths] = process.argv.slice(2);
const rule = (
  process.env.RULES ??
  'param-parens body-parens multi-statement trailing-semicolon dangling-else broken-wrapper '
)
  .trim()
  .split(' ');
const { targets } = await pathTargets(paths, { rule });
const inner = inProcessAnalyser({ secondsPerFile: Number(process.env.WALL ?? 900) });
const cpu = () => {
  const u = process.cpuUsage();
  return (u.user + u.system) / 1e6;
};
const limit = Number(process.env.LIMIT ?? 110);
const analyser = {
  ...inner,
  async analyse(task, ...rest) {
    if (cpu() > limit) process.exit(3);
    const t = cpu();
    try {
      return await inner.analyse(task, ...rest);
    } finally {
      if (cpu() - t > 1) console.error('slow', task.file.path, (cpu() - t).toFixed(1));
    }
  },
};
const result = await targets[0].review({ analyser });
writeFileSync(out, JSON.stringify(result));
console.error('cpu', cpu().toFixed(1), 'rss', process.resourceUsage().maxRSS);
