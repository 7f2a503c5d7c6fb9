import { messageOf } from '@open-membership/core';
import type { z } from 'zod';
import { UsageError } from '../failures.ts';

export interface Question<Answer> {
  /** The flag that answers it, without its dashes. */
  flag: string;
  message: string;
  /** What an empty answer means. Without it, there must be an answer. */
  fallback?: string;
  example?: string;
  isSecret?: boolean;
  /** By the value that the flag takes. */
  choices?: Record<string, string>;
  /** Where a terminal's cursor starts, if not at the fallback. */
  suggestion?: string;
  /** Throws a UsageError for an answer that is unfit, and any other for one that did not work. */
  read(text: string): Answer | Promise<Answer>;
}

/** Whoever is at the keyboard. Each question throws if they give up. */
export interface Terminal {
  ask(question: Omit<Question<unknown>, 'read'>): Promise<string>;
  confirm(message: string): Promise<boolean>;
  tell(message: string): void;
  complain(message: string): void;
}

export type Flags = Record<string, string | boolean | undefined>;

/** Takes each answer from its flag, or else from the terminal, if there is one. */
export class Interview {
  readonly #flags: Flags;
  readonly #terminal: Terminal | undefined;

  constructor(flags: Flags, terminal: Terminal | undefined) {
    this.#flags = flags;
    this.#terminal = terminal;
  }

  /** An empty variable counts as none. */
  given(flag: string): string | undefined {
    const value = this.#flags[flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
    return value === undefined || value === '' ? undefined : String(value);
  }

  async answer<Answer>(question: Question<Answer>): Promise<Answer> {
    const { flag, message, fallback } = question;
    const given = this.given(flag);
    if (given === undefined && this.#terminal) return askUntilFit(this.#terminal, question);
    const text = given ?? fallback;
    if (text === undefined) throw new UsageError(`--${flag} is missing, and nobody can be asked: ${message}`);
    try {
      return await readAnswer(question, text);
    } catch (error) {
      const Failure = error instanceof UsageError ? UsageError : Error;
      throw new Failure(`--${flag}: ${messageOf(error)}`);
    }
  }

  /** Throws unless the publisher agrees. */
  async agree(flag: string, message: string): Promise<void> {
    if (this.given(flag)) return;
    if (!this.#terminal) throw new UsageError(`Nothing was changed. Add --${flag} to go ahead.`);
    if (!(await this.#terminal.confirm(message))) throw new Error('Nothing was changed.');
  }

  tell(message: string): void {
    if (this.#terminal) this.#terminal.tell(message);
    else process.stderr.write(`${message}\n`);
  }
}

async function askUntilFit<Answer>(terminal: Terminal, question: Question<Answer>): Promise<Answer> {
  for (;;) {
    const typed = await terminal.ask(question);
    try {
      return await readAnswer(question, typed.trim() || (question.fallback ?? ''));
    } catch (error) {
      terminal.complain(messageOf(error));
    }
  }
}

function readAnswer<Answer>(
  { read, choices, fallback }: Question<Answer>,
  text: string,
): Answer | Promise<Answer> {
  const answer = text.trim();
  if (answer === '' && fallback !== '') throw new UsageError('It cannot be empty.');
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(answer)) throw new UsageError('It must be one line of plain text.');
  if (choices && !Object.hasOwn(choices, answer))
    throw new UsageError(`It must be one of: ${Object.keys(choices).join(', ')}.`);
  return read(answer);
}

/** Holds an answer to the rule of the config key that it will become. */
export function fitting<Value>(shape: z.ZodType<Value>): (text: string) => Value {
  return (text) => {
    const result = shape.safeParse(text);
    if (!result.success) throw new UsageError(`It ${result.error.issues[0]?.message}`);
    return result.data;
  };
}

/** For a question whose fallback is empty. */
export function optional<Value>(read: (text: string) => Value): (text: string) => Value | undefined {
  return (text) => (text === '' ? undefined : read(text));
}

/** People leave the scheme out. */
export function withScheme(address: string): string {
  return /^[a-z][a-z\d+.-]*:\/\//i.test(address) ? address : `https://${address}`;
}
