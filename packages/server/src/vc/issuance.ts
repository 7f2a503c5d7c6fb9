import { formatInstant, PATHS, requiresPseudonyms } from '@open-membership/core';
import type { Secured } from '@open-membership/credentials/vc';
import { type Buyer, membershipsOf } from '@open-membership/payments';
import type { Request } from 'express';
import { z } from 'zod';
import { invalidToken } from '../access/authorization.ts';
import { accountOf, identify } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { parseInput, text } from '../http/input.ts';
import { BLIND_FORMAT, issueBlindly } from '../pseudonyms/issuance.ts';
import { pseudonymRequired } from '../pseudonyms/posture.ts';
import type { Services } from '../services.ts';

const credentialRequest = z.object({
  proof: z.union([z.string(), z.looseObject({})], 'must be a presentation that your did:key has signed'),
  format: z.enum(['eddsa-rdfc-2022', 'vc+jwt']).default('eddsa-rdfc-2022'),
  tier: text.optional(),
  bundle_id: text.optional(),
});

interface Issued {
  credential: Secured;
  format: string;
  valid_until: string;
}

/** It takes the scope `account`, since a credential outlasts any token, and a feed token must not buy one. */
export async function issueToApp(services: Services, request: Request): Promise<Issued> {
  const requester = await identify(services, request, undefined, Date.now());
  const buyer = accountOf(requester);
  if (!requester?.connection) throw invalidToken();
  if (request.body?.format === BLIND_FORMAT) return issueBlindly(services, buyer, request.body);
  return (await prepareIssuance(services, request.body))(buyer, requester.connection.id);
}

/** Checks the request and the proof of its key, before anything is used up. What it gives does the issuing. */
export async function prepareIssuance(
  { vc, catalog, store }: Services,
  body: unknown,
): Promise<(buyer: Buyer, connectionId: string) => Promise<Issued>> {
  const issuance = vc?.issuance;
  if (!issuance)
    throw new HttpError('invalid_request', 'This publisher issues no credentials. Leave out "proof".');
  if (requiresPseudonyms(catalog)) throw pseudonymRequired();
  const { proof, format, tier, bundle_id: bundleId } = parseInput(credentialRequest, body);
  const holder = await vc.verifier.verifyPossession(proof, catalog.provider + PATHS.credentials, Date.now());
  return async (buyer, connectionId) => {
    const member = await store.members.get(buyer.memberId);
    if (!member) throw invalidToken();
    const memberships = await membershipsOf(store, buyer);
    const application = { member, memberships, connectionId, holder, format, tier, bundleId };
    const { credential, validUntil } = await issuance.toHolder(application, Date.now());
    return { credential, format, valid_until: formatInstant(validUntil) };
  };
}
