import type { JsonObject } from '../json.ts';
import type { Publication } from '../publishing/publication.ts';
import { PATHS } from '../urls.ts';
import { didOf } from './issuers.ts';

export function credentialsSection({
  catalog: { provider },
  credentials,
}: Publication): JsonObject | undefined {
  if (!credentials) return undefined;
  const issuer = credentials.issues ? didOf(provider) : undefined;
  return {
    profile: 'https://purl.org/rss/modules/membership/vc-profile/1.0',
    cryptosuite: 'eddsa-rdfc-2022',
    accepted_issuers: [issuer ?? [], credentials.issuers.map(({ did }) => did)].flat(),
    challenge_endpoint: provider + PATHS.challenge,
    presentation_endpoint: provider + PATHS.presentation,
    issuance_endpoint: issuer && provider + PATHS.credentials,
    issuer,
  };
}
