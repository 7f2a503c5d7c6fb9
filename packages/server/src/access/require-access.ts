import {
  type Entry,
  type Instant,
  NO_ENTITLEMENT,
  type Publication,
  requiresPseudonyms,
  visibilityOf,
} from '@open-membership/core';
import { HttpError } from '../http/errors.ts';
import { howToBuy } from '../lightning/how-to-buy.ts';
import type { Requester } from './requester.ts';

/** Throws unless the requester may have the item in full. */
export function requireAccess(
  entry: Entry,
  requester: Requester | undefined,
  publication: Publication,
  now: Instant,
): void {
  const { tiers } = publication.catalog;
  if (visibilityOf(entry, requester?.entitlement ?? NO_ENTITLEMENT, tiers, now) === 'full') return;
  const alternative = howToBuy(entry, publication, now);
  const credential = requiresPseudonyms(publication.catalog)
    ? 'the token of a pseudonym'
    : 'your feed token or a bearer token';
  throw requester
    ? new HttpError(
        'not_entitled',
        `Your membership does not cover this item. Renew it, or change your plan.${alternative}`,
      )
    : new HttpError('authentication_required', `This item is for members. Send ${credential}.${alternative}`);
}
