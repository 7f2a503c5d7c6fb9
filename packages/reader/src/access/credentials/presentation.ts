import type { JsonObject } from '@open-membership/core';
import type { ReaderContext } from '../../context.ts';
import { ReaderError } from '../../public/error.ts';
import { withJson } from '../../publisher/http.ts';
import { hostOf, ownEndpoint } from '../../publisher/origins.ts';
import type { HeldCredential, StoredKey, Tokens } from '../../state/records.ts';
import type { Offer } from '../offer.ts';
import { requestTokens } from '../token-request.ts';
import { challengeAt } from './challenge.ts';
import { explaining, loadBbs, loadVc } from './libraries.ts';
import { CREDENTIAL_TIME_OUT } from './obtain.ts';
import { secretIn } from './stored.ts';

export interface Presented {
  tokens: Tokens;
  /** What the publisher saw, of a credential for pseudonyms. */
  pseudonym?: string;
}

/** Nothing that names the member goes with it. `key` is for DPoP, and must be known to this publisher alone. */
export async function present(
  context: ReaderContext,
  { provider, privacy, discovery }: Offer,
  credential: HeldCredential,
  key: StoredKey | undefined,
): Promise<Presented> {
  const host = hostOf(provider);
  if (!discovery) throw new ReaderError('unsupported', `${host} takes no credentials.`);
  if (credential.type === 'OM-VC' && privacy === 'pseudonymous-required')
    throw new ReaderError('unsupported', `${host} is read only under a pseudonym. Sign in there to get one.`);
  const endpoint = ownEndpoint(
    provider,
    discovery.verifiable_credentials.presentation_endpoint,
    'credentials',
  );
  // The domain is never the server's to say, or it could pass another publisher's challenge on to us.
  const binding = { challenge: await challengeAt(context, discovery), domain: provider };
  const { presentation, pseudonym } = await explaining(
    'unsupported',
    `Your credential cannot be shown to ${host}.`,
    () => presentationOf(credential, binding),
  );
  const options = { ...withJson({ presentation }), timeOut: CREDENTIAL_TIME_OUT };
  return { tokens: await requestTokens(context, endpoint, options, key), pseudonym };
}

async function presentationOf(
  credential: HeldCredential,
  binding: { challenge: string; domain: string },
): Promise<{ presentation: JsonObject; pseudonym?: string }> {
  if (credential.type === 'OM-VC') {
    const { createHolder, createPresentation } = await loadVc();
    const holder = await createHolder(credential.holder_key_jwk);
    return { presentation: await createPresentation(holder, credential.credential_jsonld, binding) };
  }
  const held = { credential: credential.credential_jsonld, secret: secretIn(credential.holder_secret_jwk) };
  const { derivePresentation, pseudonymAt } = await loadBbs();
  return {
    presentation: await derivePresentation(held, binding),
    pseudonym: pseudonymAt(binding.domain, held),
  };
}
