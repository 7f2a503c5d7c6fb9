import { buffer } from 'node:stream/consumers';
import { decodeText } from '@open-membership/core';
import { UsageError } from '../failures.ts';
import { tell } from '../print.ts';

const prompts = (): Promise<typeof import('@clack/prompts')> => import('@clack/prompts');

/** Shows the terms, with `--yes` too, and throws unless they are accepted. */
export async function agreeTo(terms: string[], question: string, { yes }: { yes?: boolean }): Promise<void> {
  for (const line of [...terms, '']) tell(line);
  if (yes) return;
  if (!process.stdin.isTTY)
    throw new UsageError('There is no terminal to ask in. Add --yes to accept these terms.');
  const answer = await (await prompts()).confirm({
    message: question,
    initialValue: false,
    output: process.stderr,
  });
  if (answer !== true) throw new Error('Stopped. Nothing was bought or changed.');
}

/** From the terminal or a pipe, since an argument shows in the shell's history and the list of processes. */
export async function askSecret(message: string): Promise<string> {
  const answer = process.stdin.isTTY
    ? await (await prompts()).password({ message, output: process.stderr })
    : decodeText(await buffer(process.stdin)).replace(/\n+$/, '');
  if (typeof answer !== 'string' || answer === '') throw new UsageError(`${message}: nothing was given.`);
  return answer;
}

/** Ctrl-C aborts the signal and so lets the work tidy up. A second one ends the process. */
export async function untilInterrupted<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', abort).off('SIGTERM', abort);
  }
}
