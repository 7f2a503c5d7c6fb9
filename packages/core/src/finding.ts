import { messageOf } from './log.ts';

/** What a check of the set-up found, in words for the publisher. It holds no secret. */
export type Finding =
  { status: 'ok'; message: string } | { status: 'warning' | 'failure'; message: string; advice: string };

export const passed = (message: string): Finding => ({ status: 'ok', message });
export const warned = (message: string, advice: string): Finding => ({ status: 'warning', message, advice });
export const failed = (message: string, advice: string): Finding => ({ status: 'failure', message, advice });

/** A check that throws has failed, and hides no other. `advice` is for that case. */
export async function findingsOf(
  check: () => Promise<Finding | Finding[]>,
  advice: string,
): Promise<Finding[]> {
  try {
    return [await check()].flat();
  } catch (error) {
    return [failed(messageOf(error), advice)];
  }
}
