import { type Flags, Interview } from '../init/interview.ts';
import { setUp } from '../init/set-up.ts';

export async function init(options: Flags & { config: string; input?: boolean }): Promise<void> {
  const canAsk = options.input !== false && process.stdin.isTTY && process.stderr.isTTY;
  const terminal = canAsk ? (await import('../init/terminal.ts')).terminal : undefined;
  await setUp(options.config, new Interview(options, terminal));
}
