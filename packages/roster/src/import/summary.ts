import { formatInstant, type Instant } from '@open-membership/core';
import type { Plan } from './plan.ts';
import type { Contents } from './read.ts';

/** As `--json` prints it. */
export interface ImportSummary extends Pick<Contents, 'format' | 'rows'> {
  dry_run: boolean;
  /** `deleted` and `revoked` were left as they are. */
  members: Record<Plan['outcome'], number>;
  /** What this run gives of each paid tier. `first_end` and `last_end` are of those that end. */
  access: {
    tier: string;
    members: number;
    without_end: number;
    first_end: string | null;
    last_end: string | null;
  }[];
  /** Customers whose subscription we have, do not have yet, and leave with another member. */
  stripe: { linked: number; awaited: number; withheld_lines: number[] };
  invited: number;
}

/** Adds up plans as they are made, so that none has to be kept. */
export class Tally {
  readonly #members = { added: 0, updated: 0, unchanged: 0, deleted: 0, revoked: 0 };
  readonly #stripe: ImportSummary['stripe'] = { linked: 0, awaited: 0, withheld_lines: [] };
  readonly #tiers = new Map<string, { members: number; endless: number; first: Instant; last: Instant }>();
  #invited = 0;

  add({ situation: { person }, outcome, linked, withheld, grants, isToBeInvited }: Plan): void {
    this.#members[outcome]++;
    if (isToBeInvited) this.#invited++;
    if (withheld.length > 0) this.#stripe.withheld_lines.push(person.line);
    for (const { id, purchases } of linked) {
      if (purchases.length > 0) this.#stripe.linked++;
      else if (
        person.accesses.some(
          ({ kind, customer }) => customer === id && kind !== 'former' && kind !== 'revoked',
        )
      )
        this.#stripe.awaited++;
    }
    for (const { access } of grants) {
      if (access.kind === 'free' || access.kind === 'former' || access.kind === 'revoked') continue;
      const given = this.#tiers.get(access.tier) ?? {
        members: 0,
        endless: 0,
        first: Infinity,
        last: -Infinity,
      };
      this.#tiers.set(access.tier, given);
      given.members++;
      if (access.until === Infinity) given.endless++;
      else
        [given.first, given.last] = [Math.min(given.first, access.until), Math.max(given.last, access.until)];
    }
  }

  summary({ format, rows }: Contents, isDryRun: boolean): ImportSummary {
    const dateOf = (end: Instant): string | null => (Number.isFinite(end) ? formatInstant(end) : null);
    const access = [...this.#tiers]
      .sort(([a], [b]) => a.localeCompare(b, 'en'))
      .map(([tier, { members, endless, first, last }]) => ({
        tier,
        members,
        without_end: endless,
        first_end: dateOf(first),
        last_end: dateOf(last),
      }));
    this.#stripe.withheld_lines.sort((a, b) => a - b);
    return {
      format,
      dry_run: isDryRun,
      rows,
      members: this.#members,
      access,
      stripe: this.#stripe,
      invited: this.#invited,
    };
  }
}
