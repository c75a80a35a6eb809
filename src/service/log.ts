import { type Logger, pino } from 'pino';
import { messageOf, statusOf } from '../github/errors.js';

const MAX_MESSAGE_LENGTH = 500;

/** One JSON object a line, on standard output. */
export function createLog(level: string): Logger {
  return pino({
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    serializers: { err: describeError },
  });
}

/** Errors carry whole requests and payloads, with source and signatures in them. These parts do not. */
function describeError(error: unknown): object {
  const frames = error instanceof Error ? error.stack?.match(/^ +at .*$/gm) : undefined;
  return {
    type: error instanceof Error ? error.constructor.name : typeof error,
    message: messageOf(error).slice(0, MAX_MESSAGE_LENGTH),
    status: statusOf(error),
    stack: statusOf(error) ? undefined : frames?.map((frame) => frame.trim()),
  };
}
