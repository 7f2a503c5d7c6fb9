import { type Catalog, type Instant, Refusal, requiresPseudonyms } from '@open-membership/core';
import type { Pass } from '../pass.ts';
import { readClaims } from '../vc/claims.ts';
import { nameOfKey } from '../vc/keys.ts';
import type { VerifiableCredentials } from '../vc/open.ts';
import { publicKeyOf } from './keys.ts';
import type { BbsThread } from './pool.ts';
import { readPresentation } from './presentation.ts';
import { nymDomainOf } from './profile.ts';

/** OM-VC-SD 1.0. All that can be refused without the thread is refused first. */
export async function verifyDerived(
  { catalog, vc, thread }: { catalog: Catalog; vc: VerifiableCredentials; thread: BbsThread },
  presentation: unknown,
  now: Instant,
): Promise<Pass> {
  thread.requireRoom();
  const { document, proof, derived, binding, pseudonym } = readPresentation(presentation);
  const spend = vc.challenges.check(binding, now);
  const claims = readClaims(document);
  const issuer = vc.verifier.issuerNamed(claims.issuer);
  const terms = vc.verifier.termsOf(issuer, claims, now);
  if (!claims.status)
    throw new Refusal(
      'invalid_presentation',
      'The credentialStatus is hidden. A derived proof must show it.',
    );
  if (requiresPseudonyms(catalog) && (claims.subject ?? document.id) !== undefined)
    throw new Refusal('pseudonym_required', 'This credential shows an id. Get one that has none.');

  const publicKey = await publicKeyOf(await issuer.keyNamed(nameOfKey(proof.verificationMethod)));
  const nymDomain = nymDomainOf(catalog.provider);
  if (!publicKey || !(await thread.run('verify', { document, proof, derived, publicKey, nymDomain })))
    throw new Refusal(
      'invalid_presentation',
      'The proof does not hold. Derive it again from a new credential.',
    );
  // Our own carry the status that all share, behind which stands no membership to look up.
  const status = issuer === vc.issuer ? undefined : claims.status;
  await vc.verifier.requireUnrevoked(issuer, { ...claims, status }, now);
  await spend();
  return { ...terms, status, subject: pseudonym, isPseudonym: true };
}
