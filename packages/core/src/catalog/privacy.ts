import type { Publication } from '../publishing/publication.ts';
import type { Catalog } from './model.ts';

/** 0.4 §4.3: members can get credentials that show only a pseudonym. */
export function offersPseudonyms({ privacy = 'standard' }: Pick<Catalog, 'privacy'>): boolean {
  return privacy !== 'standard';
}

/** Nothing that names a member reads. Their tokens then open the account alone. */
export function requiresPseudonyms({ privacy }: Pick<Catalog, 'privacy'>): boolean {
  return privacy === 'pseudonymous-required';
}

/** An aggregator does whatever its own posture, since a publisher in its bundle may take nothing else. */
export function issuesPseudonyms({ catalog, credentials }: Publication): boolean {
  return credentials?.issues === true && (offersPseudonyms(catalog) || catalog.bundles.length > 0);
}

/** Where pseudonyms are required it is no way to read, yet an app needs a token to get its credentials. */
export function givesMembersBearerTokens(catalog: Pick<Catalog, 'authMethods' | 'privacy'>): boolean {
  return catalog.authMethods.includes('bearer') || requiresPseudonyms(catalog);
}
