// The server's side of OM-VC-SD. Outside this folder, import its types, or load it where the feature is on.

import { type Instant, issuesPseudonyms, type Publication } from '@open-membership/core';
import type { Credentials } from '../credentials.ts';
import type { Pass } from '../pass.ts';
import type { VerifiableCredentials } from '../vc/open.ts';
import { BlindIssuer } from './issuer.ts';
import { BbsThread } from './pool.ts';
import { isPseudonymous } from './presentation.ts';
import { verifyDerived } from './verifier.ts';

/** Where the thread's queue is full, verifying and issuing refuse with `rate_limited`. */
export interface Pseudonyms {
  isPseudonymous(presentation: unknown): boolean;
  verify(presentation: unknown, now: Instant): Promise<Pass>;
  /** Absent where we issue none. */
  issuer?: BlindIssuer;
  close(): Promise<void>;
}

export function openPseudonyms(
  vc: VerifiableCredentials,
  { publication, credentials }: { publication: Publication; credentials: Credentials },
): Pseudonyms {
  const { catalog } = publication;
  const thread = new BbsThread();
  const issuer = issuesPseudonyms(publication)
    ? new BlindIssuer(catalog.provider, credentials.issuerKeys, thread)
    : undefined;
  if (issuer) vc.issuer?.moreKeys.push(() => issuer.publishedKeys());
  return {
    isPseudonymous,
    verify: (presentation, now) => verifyDerived({ catalog, vc, thread }, presentation, now),
    issuer,
    close: () => thread.close(),
  };
}
