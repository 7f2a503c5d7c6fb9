import type { Context } from './context.ts';

/** Those of B.1 in the spec's order, and then B.2. */
export const CATEGORIES = [
  'parsing',
  'discovery',
  'authentication',
  'checkout',
  'lifecycle',
  'revocation',
  'bundles',
  'adversarial',
] as const;
export type Category = (typeof CATEGORIES)[number];

/** The conformance levels of §7. */
export type Level = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

export interface Verdict {
  status: 'pass' | 'fail' | 'skip';
  message: string;
}

export interface Check {
  /** `category.name`. Users' scripts rely on it, so it never changes. */
  id: string;
  category: Category;
  level: Level;
  /** Where the rule stands, such as `0.4 §2.1`. */
  section: string;
  /** The rule, as a sentence that holds for a good publisher. */
  title: string;
  /** Without this option the check is skipped, and `run` is not called. */
  needs?: 'sandbox';
  /** Whatever it throws is a failure, unless that is `Skipped`. */
  run(context: Context): Promise<Verdict>;
}

export const pass = (message: string): Verdict => ({ status: 'pass', message });
export const fail = (message: string): Verdict => ({ status: 'fail', message });
export const skip = (message: string): Verdict => ({ status: 'skip', message });

/** Ends a check, from any depth, as a failure with this message. */
export class Failed extends Error {}

/** Ends a check, from any depth, as a skip with this reason. */
export class Skipped extends Error {}

const FAULTS_SHOWN = 5;

/** Fails with the first few faults, each a sentence, and passes where there is none. */
export function judge(faults: string[], otherwise: string): Verdict {
  const distinct = [...new Set(faults)];
  if (distinct.length === 0) return pass(otherwise);
  const more = distinct.length > FAULTS_SHOWN ? ` And ${distinct.length - FAULTS_SHOWN} more.` : '';
  return fail(distinct.slice(0, FAULTS_SHOWN).join(' ') + more);
}

/** For what another check reports on: its failure is then no second failure. */
export async function orSkip<T>(needed: Promise<T>, reason: string): Promise<T> {
  try {
    return await needed;
  } catch (error) {
    throw error instanceof Failed ? new Skipped(reason) : error;
  }
}
