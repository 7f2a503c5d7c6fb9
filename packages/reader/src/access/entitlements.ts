import { asList } from '@open-membership/core';
import { decodeJwt } from 'jose';
import type { MembershipRecord } from '../state/records.ts';

/** As far as they are known. They inform the subscriber: the publisher decides. */
export interface Entitlements {
  tiers: string[];
  features: string[];
  groups: string[];
}

export function entitlementsOf(stored: MembershipRecord['entitlements']): Entitlements {
  return { tiers: stored?.tiers ?? [], features: stored?.features ?? [], groups: stored?.groups ?? [] };
}

/** From a checkout's answer or a token's claims. Undefined where they name nothing. */
export function entitlementsIn(claims: Record<string, unknown>): Entitlements | undefined {
  const ids = (value: unknown): string[] =>
    asList(value).filter((id): id is string => typeof id === 'string' && id !== '');
  const tiers = ids(claims.tier_id ?? claims.tier);
  const features = ids(claims.features ?? claims.entitlements);
  const groups = ids(claims.group_id);
  return tiers.length + features.length + groups.length > 0 ? { tiers, features, groups } : undefined;
}

export function entitlementsInToken(token: string | undefined): Entitlements | undefined {
  try {
    return entitlementsIn(decodeJwt(token ?? ''));
  } catch {
    // A token need not be a JWT.
    return undefined;
  }
}
