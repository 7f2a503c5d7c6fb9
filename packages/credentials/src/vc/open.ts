import type { CredentialTerms, EntitlementPolicy, Log, Publication } from '@open-membership/core';
import type { Store } from '@open-membership/store';
import type { Credentials } from '../credentials.ts';
import { BundledPublisher } from './bundled-publisher.ts';
import { Challenges } from './challenges.ts';
import { Issuance } from './issuance.ts';
import { Issuer } from './issuer.ts';
import { RemoteIssuer } from './remote-issuer.ts';
import { Slots } from './slots.ts';
import { Verifier } from './verifier.ts';

export interface VerifiableCredentials {
  challenges: Challenges;
  verifier: Verifier;
  others: RemoteIssuer[];
  /** Those in the bundles that we sell, by their URL. */
  publishers: Map<string, BundledPublisher>;
  /** Both absent where we issue none. */
  issuer?: Issuer;
  issuance?: Issuance;
}

export interface Surroundings {
  publication: Publication;
  policy: EntitlementPolicy;
  store: Store;
  credentials: Credentials;
  log: Log;
}

export function openVerifiableCredentials(
  { issues, issuers, cacheFor }: CredentialTerms,
  { publication, policy, store, credentials, log }: Surroundings,
): VerifiableCredentials {
  const { provider } = publication.catalog;
  const challenges = new Challenges(provider, credentials.sealer, store);
  const issuer = issues
    ? new Issuer(provider, credentials.issuerKeys, new Slots(publication, policy, store))
    : undefined;
  const others = issuers.map((terms) => new RemoteIssuer(terms, cacheFor, log));
  const audience = publication.catalog.bundles.flatMap((bundle) => bundle.audience);
  return {
    challenges,
    verifier: new Verifier(publication, challenges, issuer, others),
    others,
    publishers: new Map(issuer && audience.map((url) => [url, new BundledPublisher(url, issuer)])),
    issuer,
    issuance: issuer && new Issuance(publication, policy, issuer),
  };
}
