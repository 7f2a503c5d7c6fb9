import { addPeriod, DAY, type Instant, isFreeTier, type Tier } from '@open-membership/core';
import type { Roster } from '../context.ts';
import { endOfDay } from '../ends.ts';
import type { Entry } from './formats/format.ts';
import { FORMATS, type FormatName } from './formats/index.ts';
import type { Access, ImportOptions, Kind } from './model.ts';
import { BadRow } from './problems.ts';
import { TierNames } from './tier-names.ts';

/** How long a Stripe customer has their tier while we look for their subscription, if nothing states a date. */
const STAND_IN_DAYS = 14;
/** How long a bare list gives a tier for. */
const LISTED_FOR = 'P1Y';

interface Terms {
  /** What the row comes to today: a paying member whose time has run out is a former one. */
  kind: Kind;
  accesses: Access[];
}

/** Decides what each row gets, and until when. */
export class TermsOfImport {
  readonly #format: FormatName;
  readonly #options: ImportOptions;
  readonly #now: Instant;
  readonly #names: TierNames;
  readonly #readsStripe: boolean;
  readonly #freeTier: Tier | undefined;

  constructor({ publication, providers }: Roster, format: FormatName, options: ImportOptions, now: Instant) {
    this.#format = format;
    this.#options = options;
    this.#now = now;
    this.#names = new TierNames(publication.catalog.tiers, options);
    this.#readsStripe = providers.has('stripe');
    // A host gives its own free tier, and our own export names it for those who have it.
    const isOursToGive = !publication.host && format !== 'open-membership';
    this.#freeTier = isOursToGive ? publication.catalog.tiers.find(isFreeTier) : undefined;
  }

  of(entry: Entry, customer: string | undefined): Terms {
    const kind = this.#kindOf(entry, customer);
    const { tier: name = '', until: stated } = entry;
    if (kind === 'free' || kind === 'declined' || kind === 'former' || kind === 'revoked')
      return this.#withoutAccess(kind, entry, customer);
    const tiers = this.#names.resolve(name, FORMATS[this.#format].hasUnnamedTiers === true);
    if (tiers.every(isFreeTier)) return { kind: 'free', accesses: tiers.map(freeAccess) };

    const isBilled = kind === 'paying' || kind === 'trial' || kind === 'cancelled';
    const standsInFor = isBilled ? customer : undefined;
    const end = this.#statedEnd(kind, stated, standsInFor);
    const until = end ?? this.#provisionalEnd(kind, standsInFor);
    if (until <= this.#now) return this.#withoutAccess('former', entry, customer);
    const accessTo = ({ id }: Tier): Access => ({
      kind,
      tier: id,
      until,
      isProvisional: end === undefined,
      customer: standsInFor,
    });
    return {
      kind,
      accesses: tiers.map((tier) => (isFreeTier(tier) ? freeAccess(tier) : accessTo(tier))),
    };
  }

  #kindOf({ kind, tier = '', until }: Entry, customer: string | undefined): Kind {
    const hasTimeLeft = until !== undefined && until > this.#now && until < Infinity;
    if (kind === 'former' || kind === 'declined' || kind === 'cancelled')
      return hasTimeLeft ? 'cancelled' : kind === 'declined' ? kind : 'former';
    if (kind !== 'listed') return kind === 'paying' && until === Infinity && !customer ? 'lifetime' : kind;
    const isFree =
      tier === '' ? this.#options.tier === undefined : /^free$/i.test(tier) && !this.#names.find(tier);
    if (isFree) return 'free';
    if (until === Infinity) return 'lifetime';
    return customer ? 'paying' : 'listed';
  }

  #statedEnd(kind: Kind, inFile: Instant | undefined, standsInFor: string | undefined): Instant | undefined {
    if (kind === 'lifetime') return Infinity;
    if (kind === 'comp') return inFile ?? Infinity;
    // Stripe's books decide for a customer, so nothing may give them a tier for ever.
    const dates = [inFile, this.#options.until].filter(
      (date): date is Instant => date !== undefined && (!standsInFor || date < Infinity),
    );
    // Those who still pay get the time to move that the publisher allows, and keep what they have paid for.
    return kind === 'paying' && dates.length > 0 ? Math.max(...dates) : dates[0];
  }

  #provisionalEnd(kind: Kind, standsInFor: string | undefined): Instant {
    const tonight = endOfDay(this.#now);
    if (standsInFor && this.#readsStripe) return tonight + STAND_IN_DAYS * DAY;
    if (kind === 'listed') return addPeriod(tonight, LISTED_FOR);
    const who = kind === 'gift' ? 'This gift' : 'This member is billed elsewhere, and';
    throw new BadRow(`${who} has no end date. Add --until with the day on which such access ends.`);
  }

  /** Our own export also carries how a membership ended. */
  #withoutAccess(kind: Kind, { tier, until = this.#now }: Entry, customer: string | undefined): Terms {
    if (this.#format !== 'open-membership' || !tier || kind === 'free')
      return { kind, accesses: this.#freeTier ? [freeAccess(this.#freeTier)] : [] };
    const ended = { kind, tier: this.#names.find(tier)?.id ?? tier, until: Math.min(until, this.#now) };
    return { kind, accesses: [{ ...ended, isProvisional: false, customer }] };
  }
}

function freeAccess({ id }: Tier): Access {
  return { kind: 'free', tier: id, until: Infinity, isProvisional: false, customer: undefined };
}
