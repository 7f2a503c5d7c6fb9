import type { JsonObject } from '@open-membership/core';
import type { Binding } from '../../vc/data-integrity.ts';
import { headerOf, nameOf, writePresentation } from '../presentation.ts';
import { nymDomainOf } from '../profile.ts';
import { pseudonymFor } from '../proofs.ts';
import { derive } from '../suite.ts';
import { type Opened, openCredential, UnfitCredential } from './credential.ts';
import { type HolderSecret, proverOf } from './secret.ts';

/** Plain data. The credential lasts an hour at most, and the secret for good. */
export interface Held {
  credential: JsonObject;
  secret: HolderSecret;
}

/**
 * 0.4 §4.4, for items that only a group's seats get. `group` shows the plan, and `organisation` also whose
 * purchase it is. Either narrows down who stands behind the pseudonym for good, so ask the member first.
 */
export type GroupDisclosure = 'group' | 'organisation';

const GROUP_POINTERS = { group: '/credentialSubject/group/id', organisation: '/credentialSubject/group' };

/** `binding.domain` must be the provider that the presentation will really go to. */
export async function derivePresentation(
  held: Held,
  binding: Binding,
  show?: GroupDisclosure,
): Promise<JsonObject> {
  const opened = openCredential(held.credential);
  const prover = proverOf(held.secret);
  const nymDomain = nymDomainOf(binding.domain);
  const shown = await derive(opened, opened.base, prover, {
    nymDomain,
    presentationHeader: headerOf(binding),
    selectivePointers: [...audiencePointers(opened, binding.domain), ...groupPointers(opened, show)],
  });
  return writePresentation(shown, pseudonymFor(prover, opened.base.entropy, nymDomain));
}

/** What that provider knows the member as. */
export function pseudonymAt(provider: string, { credential, secret }: Held): string {
  return nameOf(
    pseudonymFor(proverOf(secret), openCredential(credential).base.entropy, nymDomainOf(provider)),
  );
}

/** A publisher in a bundle sees its own name in the audience, and no other. */
function audiencePointers({ claims }: Opened, provider: string): string[] {
  if (claims.publisher === provider) return [];
  const index = claims.audience?.indexOf(provider) ?? -1;
  if (index < 0)
    throw new UnfitCredential(`This credential is not for ${provider}, so nothing was shown to it.`);
  return [`/credentialSubject/audience/${index}`, '/credentialSubject/bundleId'];
}

function groupPointers({ claims }: Opened, show: GroupDisclosure | undefined): string[] {
  if (show === undefined) return [];
  if (!claims.group?.id) throw new UnfitCredential('This credential is not for a seat in a group.');
  return [GROUP_POINTERS[show]];
}
