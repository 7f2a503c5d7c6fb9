import { withPinnedEntropy } from '@open-membership/accounts';
import {
  type Choice,
  choiceAmong,
  formatInstant,
  type JsonObject,
  type Publication,
  type Vouchable,
  vouchablesIn,
} from '@open-membership/core';
import { type Buyer, membershipsOf } from '@open-membership/payments';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { parseInput, text } from '../http/input.ts';
import type { Services } from '../services.ts';
import { withRetryAfter } from './busy.ts';

export const BLIND_FORMAT = 'bbs-2023';

const blindRequest = z.object({
  commitment: z.string().regex(/^[\w-]{192}$/, 'must be a commitment with its proof: 144 bytes in base64url'),
  replace: z.boolean().default(false),
  tier: text.optional(),
  bundle_id: text.optional(),
});

/** Refusing this is how a pseudonym is revoked. */
export async function issueBlindly(
  { pseudonyms, store, policy, billing: { publication } }: Services,
  buyer: Buyer,
  body: unknown,
): Promise<{ credential: JsonObject; format: string; valid_until: string }> {
  const issuer = pseudonyms?.issuer;
  if (!issuer)
    throw new HttpError(
      'invalid_request',
      'This publisher issues no credentials for pseudonyms. Ask for another format.',
    );
  const { commitment, replace, tier, bundle_id: bundleId } = parseInput(blindRequest, body);
  const now = Date.now();
  const held = vouchablesIn(publication, policy, await membershipsOf(store, buyer), now);
  const choice = activeChoiceAmong(publication, held, { tier, bundleId });
  const request = { membershipId: choice.held.membershipId, commitment, replaces: replace };
  const octets = new Uint8Array(Buffer.from(commitment, 'base64url'));
  const { credential, validUntil } = await withPinnedEntropy(store, request, now, (entropy) =>
    withRetryAfter(issuer.issue(choice, { commitment: octets, entropy }, now)),
  );
  return { credential, format: BLIND_FORMAT, valid_until: formatInstant(validUntil) };
}

/**
 * Grace opens only earlier items, so its credential would have to differ from the others. Few are in grace at
 * once, and the issuer knows who: one such proof would put a name to a pseudonym, and to all that it ever read.
 */
function activeChoiceAmong(
  publication: Publication,
  held: Vouchable[],
  wishes: { tier?: string; bundleId?: string },
): Choice {
  const active = held.filter(({ holding }) => holding.state === 'active');
  if (active.length === 0 && held.length > 0)
    throw new HttpError(
      'not_entitled',
      'Your membership has ended, and a pseudonym has no grace period. Renew it to get a credential.',
    );
  return choiceAmong(publication, active, wishes);
}
