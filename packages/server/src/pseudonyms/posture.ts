import { type Catalog, requiresPseudonyms } from '@open-membership/core';
import { type AnyGrant, SCOPES, type Scope } from '@open-membership/credentials';
import { HttpError } from '../http/errors.ts';

export function pseudonymRequired(): HttpError {
  return new HttpError(
    'pseudonym_required',
    'This publisher is read only under a pseudonym. Present a bbs-2023 credential, and use the token that you get.',
  );
}

/** It goes by the present config, so what was given out under another posture stops reading too. */
export function refuseIdentifiedReader(catalog: Catalog, grant: AnyGrant | undefined): void {
  if (grant && !grant.pass?.isPseudonym && requiresPseudonyms(catalog)) throw pseudonymRequired();
}

/** What a token that names a member can have, PortCast's aside. */
export function memberScopes(catalog: Catalog): readonly Scope[] {
  return requiresPseudonyms(catalog) ? ['account'] : SCOPES;
}
