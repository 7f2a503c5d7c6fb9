import { type CANCEL_SYMBOL, confirm, isCancel, log, password, select, text } from '@clack/prompts';
import type { Terminal } from './interview.ts';

const streams = { output: process.stderr };

export const terminal: Terminal = {
  ask({ message, fallback, example, isSecret, choices, suggestion }) {
    if (choices) {
      const options = Object.entries(choices).map(([value, label]) => ({ value, label }));
      return answered(select({ ...streams, message, options, initialValue: suggestion ?? fallback }));
    }
    if (isSecret) return answered(password({ ...streams, message }));
    const placeholder = fallback || (example && `such as ${example}`);
    return answered(text({ ...streams, message, placeholder, defaultValue: fallback }));
  },
  confirm: (message) => answered(confirm({ ...streams, message, initialValue: false })),
  tell: (message) => log.info(message, streams),
  complain: (message) => log.error(message, streams),
};

async function answered<Answer>(prompt: Promise<Answer | typeof CANCEL_SYMBOL>): Promise<Answer> {
  const answer = await prompt;
  if (isCancel(answer)) throw new Error('Stopped. Nothing was written.');
  return (answer ?? '') as Answer;
}
