import type { Check } from '../../check.ts';
import { credential, pseudonym, pseudonymRequired } from './credentials.ts';
import { dpop } from './dpop.ts';
import { memberFeed, unknownFeedToken } from './feed.ts';
import { enclosure, unlock } from './links.ts';
import { bearerClaims, bearerToken, tokenEndpoint } from './tokens.ts';

export const MEMBER_CHECKS: Check[] = [
  memberFeed,
  unknownFeedToken,
  unlock,
  enclosure,
  tokenEndpoint,
  bearerToken,
  bearerClaims,
  dpop,
  credential,
  pseudonym,
  pseudonymRequired,
];
