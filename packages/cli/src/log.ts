import { type Log, redact, redacting } from '@open-membership/core';
import { pino } from 'pino';

/** One JSON object a line, for a server whose output a program collects. */
function structuredLog(): Log {
  return redacting(pino({ base: null, formatters: { level: (level) => ({ level }) } }, process.stderr));
}

/** Sentences, for a person at a terminal. `info` is a command's own answer, which may be a link that was asked for. */
export function plainLog(): Log {
  const write = (line: string): void => void process.stderr.write(`${line}\n`);
  return {
    info: write,
    warn: (message) => write(`Warning: ${redact(message)}`),
    error: (message) => write(`Error: ${redact(message)}`),
  };
}

export function serverLog(): Log {
  // A full disk, or a collector that has gone, costs those lines and must not end the server.
  process.stderr.on('error', () => {});
  return process.stderr.isTTY ? redacting(plainLog()) : structuredLog();
}

/** Node's own report of a crash prints every property of the error, such as the recipients of a mail. */
export function logCrashes(log: Log): void {
  process.on('uncaughtException', (error) => {
    log.error(`The server crashed: ${error?.stack ?? error}`);
    process.exit(1);
  });
}
