/** Puts the service together: HTTP in front, Probot to verify and route, a queue, and the workers. */
import type { Logger } from 'pino';
import { type Context, Probot } from 'probot';
import { SourceCache } from '../github/source-cache.js';
import { handleEvents } from '../index.js';
import { Mirrors } from '../mirror/mirrors.js';
import { EmbeddedQueue } from '../queue/embedded.js';
import type { Job } from '../queue/job.js';
import { type JobQueue, untilDeadline } from '../queue/queue.js';
import { createWorkerPool } from '../review/index.js';
import { AppAccess } from './app-access.js';
import { startHttp } from './http.js';
import { Metrics } from './metrics.js';
import { Runner } from './runner.js';
import type { Settings } from './settings.js';

export interface Service {
  /** Stops taking webhooks, and finishes the reviews in hand as far as time allows. */
  stop(): Promise<void>;
}

/** Webhooks also go missing while we are up. The overlap covers a search that started late. */
const SEARCH_EVERY_HOURS = 3;
const SEARCH_OVERLAP_HOURS = 1;

export async function startService(settings: Settings, log: Logger): Promise<Service> {
  const { appId, privateKey, apiUrl: baseUrl, timing, webhookPath, recoveryHours } = settings;
  const probot = new Probot({ appId, privateKey, secret: settings.webhookSecret, baseUrl, log });
  const queue = await createQueue(settings, log);
  const cache = new SourceCache();
  const mirrors = new Mirrors({ ...settings.mirror, apiUrl: baseUrl, timing }, log);
  const metrics = new Metrics({ queueSize: () => queue.size(), cacheBytes: () => cache.bytes });
  const onReply = (status: number): void => metrics.calls.inc({ status });
  const access = new AppAccess({ appId, privateKey, baseUrl, timing, onReply });
  const analyser = createWorkerPool();
  const stopping = new AbortController();
  const enqueue = (job: Job): Promise<void> => queue.add(job);
  const replayCheckRunEvent = (id: string, payload: unknown): Promise<void> =>
    probot.receive({ id, name: 'check_run', payload: payload as Context<'check_run'>['payload'] });
  const { publicUrl, allowedAccounts } = settings;
  const shared = { appId, access, analyser, cache, mirrors, metrics, timing, publicUrl };
  const runner = new Runner(
    { ...shared, allowedAccounts, enqueue, replayCheckRunEvent, stopping: stopping.signal },
    log,
  );

  handleEvents(await probot.ready(), {
    add(job) {
      runner.announce(job);
      return queue.add(job);
    },
    forget(installation, repositoryIds) {
      access.forget(installation);
      cache.forget(installation);
      void mirrors.remove(installation, repositoryIds);
    },
  });
  const routes = {
    webhookPath,
    receive: await probot.getNodeMiddleware({ path: webhookPath }),
    isReady: () => queue.isAvailable() && !stopping.signal.aborted,
    metrics,
    log,
  };
  const server = await startHttp(routes, settings);

  const search = (hours: number): void => {
    if (recoveryHours === 0) return;
    enqueue({ version: 1, kind: 'recover', installation: 0, hours }).catch((err: unknown) =>
      log.warn({ err }, 'could not start a search for missed pull requests'),
    );
  };
  queue.start({
    run: (job, turn) => runner.run(job, turn),
    onAvailable: () => search(recoveryHours),
  });
  const searches = setInterval(
    () => search(SEARCH_EVERY_HOURS + SEARCH_OVERLAP_HOURS),
    SEARCH_EVERY_HOURS * 3_600_000,
  );

  const { port } = server;
  const mode = settings.redisUrl ? 'redis' : 'embedded';
  log.info({ port, queue: mode }, `Listening on http://${settings.host}:${port}`);

  return {
    async stop() {
      const deadline = Date.now() + settings.shutdownMs;
      stopping.abort();
      clearInterval(searches);
      server.close();
      await queue.close(deadline);
      server.closeAllConnections();
      mirrors.close();
      await untilDeadline(analyser.close(), deadline);
    },
  };
}

async function createQueue({ redisUrl, timing }: Settings, log: Logger): Promise<JobQueue> {
  if (!redisUrl) return new EmbeddedQueue();
  const { RedisQueue } = await import('../queue/redis.js');
  return new RedisQueue({ url: redisUrl, lockMs: 2 * timing.timeoutMs, log });
}
