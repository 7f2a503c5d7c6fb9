import type { Entitlement } from '@open-membership/core';
import { isPortcastScope, PORTCAST_SCOPES, type Scope } from '@open-membership/credentials';
import { stillOpensSomething } from '../access/requester.ts';
import { memberScopes } from '../pseudonyms/posture.ts';
import type { Services } from '../services.ts';

/** Only consent gives these. No checkout, feed token or presentation does. */
export function syncScopes({ portcastSync }: Services): readonly Scope[] {
  return portcastSync ? PORTCAST_SCOPES : [];
}

/** All that an app may ask a member for. */
export function offeredScopes(services: Services): Scope[] {
  return [...memberScopes(services.catalog), ...syncScopes(services)];
}

/** A reader need not ask for `feed`. An app that asks to sync must, or every sync app could read what is paid for. */
export function scopesAskedBy(services: Services, parameter = ''): Scope[] {
  const asked = parameter.split(' ');
  if (!asked.some(isPortcastScope)) asked.push('feed');
  return offeredScopes(services).filter((scope) => asked.includes(scope));
}

/** A member's listening is theirs to take out and to delete, also once their membership has ended. */
export function scopesLeftTo(
  services: Services,
  entitlement: Entitlement,
  scopes: readonly string[],
): Scope[] {
  const possible = stillOpensSomething(entitlement) ? offeredScopes(services) : syncScopes(services);
  return possible.filter((scope) => scopes.includes(scope));
}
