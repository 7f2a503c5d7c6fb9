import { checkReference, isFreeTier, Refusal, type Tier } from '@open-membership/core';
import type { ImportOptions } from './model.ts';
import { BadRow, quoted } from './problems.ts';

const fold = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** Which of our tiers a file means. */
export class TierNames {
  readonly #byName = new Map<string, Tier>();
  readonly #rest: Tier | undefined;
  readonly #onlyPaid: Tier | undefined;
  readonly #choices: string;

  constructor(tiers: readonly Tier[], { map = [], tier: rest }: ImportOptions) {
    for (const tier of tiers) this.#byName.set(fold(tier.label), tier);
    for (const tier of tiers) this.#byName.set(fold(tier.id), tier);
    const ours = (name: string): Tier => {
      const tier = this.#byName.get(fold(name));
      if (tier) return tier;
      const [mistake] = checkReference([], 'tier', name, tiers);
      throw new Refusal('invalid_request', `In the config ${mistake?.message}`);
    };
    this.#rest = rest === undefined ? undefined : ours(rest);
    const mapped = map.map(([theirs, id]) => [fold(theirs), ours(id)] as const);
    for (const [name, tier] of mapped) this.#byName.set(name, tier);
    const [paid, another] = tiers.filter((tier) => !isFreeTier(tier));
    this.#onlyPaid = another ? undefined : paid;
    this.#choices = tiers.map(({ id }) => id).join(', ');
  }

  find(name: string): Tier | undefined {
    return this.#byName.get(fold(name));
  }

  /** Several may stand in one cell, between commas. A name that `isGuess` may stand for the only paid tier. */
  resolve(name: string, isGuess: boolean): Tier[] {
    const whole = this.find(name);
    if (whole) return [whole];
    const parts = name.split(',').map((part) => this.find(part));
    const known = parts.filter((tier) => tier !== undefined);
    if (known.length === parts.length) return known;
    const rest = this.#rest ?? (isGuess || name === '' ? this.#onlyPaid : undefined);
    if (rest) return [...known, rest];
    throw new BadRow(
      name === ''
        ? `It names no tier. Add --tier with one of: ${this.#choices}.`
        : `We have no tier ${quoted(name)}. Add --map ${quoted(`${name}=ID`)}, or --tier ID for all that are unknown. The ids are: ${this.#choices}.`,
    );
  }
}
