import { spawn } from 'node:child_process';
import { tell } from '../print.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  // `start` is built into the shell, which would read the URL's & as its own.
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Prints a web address and, unless `--no-open` was given, opens it. No shell ever sees it. */
export function showPage(purpose: string, location: string, { open }: { open: boolean }): void {
  const url = URL.parse(location);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error('The publisher named a page that is not on the web.');
  tell(`${purpose}: ${url.href}`);
  if (!open) return;
  const [program = 'xdg-open', ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (OPENERS[process.platform] ?? []);
  spawn(program, [...args, url.href], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be started. Open that address yourself.'))
    .unref();
}
