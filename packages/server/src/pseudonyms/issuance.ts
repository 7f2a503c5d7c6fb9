import { withPinnedEntropy } from '@open-membership/accounts';
import { choiceAmong, formatInstant, type JsonObject, vouchablesIn } from '@open-membership/core';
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

/**
 * Refusing this is how a pseudonym is revoked. It goes on through grace, since a credential cannot say when its
 * membership ended without giving its holder away.
 */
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
  const choice = choiceAmong(publication, held, { tier, bundleId });
  const request = { membershipId: choice.held.membershipId, commitment, replaces: replace };
  const octets = new Uint8Array(Buffer.from(commitment, 'base64url'));
  const { credential, validUntil } = await withPinnedEntropy(store, request, now, (entropy) =>
    withRetryAfter(issuer.issue(choice, { commitment: octets, entropy }, now)),
  );
  return { credential, format: BLIND_FORMAT, valid_until: formatInstant(validUntil) };
}
