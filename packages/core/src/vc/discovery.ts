import { issuesPseudonyms, offersPseudonyms, requiresPseudonyms } from '../catalog/privacy.ts';
import type { JsonObject } from '../json.ts';
import type { Publication } from '../publishing/publication.ts';
import { PATHS } from '../urls.ts';
import { didOf } from './issuers.ts';

export function credentialsSection(publication: Publication): JsonObject | undefined {
  const { catalog, credentials } = publication;
  const { provider } = catalog;
  if (!credentials) return undefined;
  const issuer = credentials.issues ? didOf(provider) : undefined;
  return {
    profile: 'https://purl.org/rss/modules/membership/vc-profile/1.0',
    selective_disclosure_profile: 'https://purl.org/rss/modules/membership/vc-sd-profile/1.0',
    // 0.4 §4.5. It is the one to use here, of those that are taken.
    cryptosuite: offersPseudonyms(catalog) ? 'bbs-2023' : 'eddsa-rdfc-2022',
    issuance_formats: issuer && [
      ...(requiresPseudonyms(catalog) ? [] : ['eddsa-rdfc-2022', 'vc+jwt']),
      ...(issuesPseudonyms(publication) ? ['bbs-2023'] : []),
    ],
    accepted_issuers: [issuer ?? [], credentials.issuers.map(({ did }) => did)].flat(),
    challenge_endpoint: provider + PATHS.challenge,
    presentation_endpoint: provider + PATHS.presentation,
    issuance_endpoint: issuer && provider + PATHS.credentials,
    issuer,
  };
}
