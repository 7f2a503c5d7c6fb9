import { formatInstant } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { hostOf, isSameProvider } from '../publisher/origins.ts';
import type { BundleRecord, HeldCredential, MembershipRecord, Method, Tokens } from '../state/records.ts';
import type { State } from '../state/state.ts';

/** A membership or a bundle. */
export type Holding = MembershipRecord | BundleRecord;

/** Finds a holding again in a newer state, which another process may have written. */
export interface HoldingName {
  issuer: string;
  bundleId?: string;
}

export function isBundle(holding: Holding): holding is BundleRecord {
  return holding.auth_method === undefined;
}

export function nameOf(holding: Holding): HoldingName {
  return isBundle(holding)
    ? { issuer: holding.aggregator, bundleId: holding.bundle_id }
    : { issuer: holding.provider };
}

export function membershipAt(state: State, provider: string): MembershipRecord | undefined {
  return state.memberships.find((each) => isSameProvider(each.provider, provider));
}

export function bundlesFrom(state: State, aggregator: string): BundleRecord[] {
  return state.bundles.filter((each) => isSameProvider(each.aggregator, aggregator));
}

/** What was bought from a provider, its own membership first. */
export function holdingsFrom(state: State, provider: string): Holding[] {
  return [membershipAt(state, provider) ?? [], bundlesFrom(state, provider)].flat();
}

/** Whether a membership or a bundle is for this provider. */
export function isMemberAt(state: State, provider: string): boolean {
  const audiences = state.bundles.flatMap(({ audience }) => audience);
  return holdingsFrom(state, provider).length > 0 || audiences.some((each) => isSameProvider(each, provider));
}

export function holdingIn(state: State, { issuer, bundleId }: HoldingName): Holding {
  const holding = holdingsFrom(state, issuer).find((each) => nameOf(each).bundleId === bundleId);
  if (holding) return holding;
  throw new ReaderError('not_found', `The membership at ${hostOf(issuer)} has been removed.`);
}

export function changeHolding<Result>(
  context: ReaderContext,
  name: HoldingName,
  change: (holding: Holding, state: State) => Result | Promise<Result>,
): Promise<Result> {
  return context.file.update((state) => {
    const holding = holdingIn(state, name);
    holding.updated_at = formatInstant(context.now());
    return change(holding, state);
  });
}

export function isTokens(credential: Holding['credential']): credential is Tokens {
  return credential?.type === 'bearer_token' || credential?.type === 'dpop_bound_token';
}

/** The tokens that name the member. A holding has them in one place only. */
export function tokensOf({ credential, account }: Holding): Tokens | undefined {
  return isTokens(credential) ? credential : account;
}

export function credentialsOf({ credential, second_credential }: Holding): HeldCredential[] {
  return [credential, second_credential].flatMap((each) => (each && !isTokens(each) ? [each] : []));
}

export const TYPE_OF = { pseudonym: 'OM-VC-SD', credential: 'OM-VC' } as const;

export function methodOf(holding: Holding): Method {
  if (!isBundle(holding) && holding.auth_method !== 'vc-presentation') return holding.auth_method;
  return holding.credential?.type === 'OM-VC-SD' ? 'pseudonym' : 'credential';
}

/** After a change of plan: the tokens and credentials from this provider still name the former tier. */
export function renewAtNextUse(context: ReaderContext, provider: string): Promise<void> {
  const now = formatInstant(context.now());
  return context.file.update((state) => {
    for (const holding of holdingsFrom(state, provider)) {
      const tokens = tokensOf(holding);
      if (tokens?.refresh_token !== undefined) tokens.expires_at = now;
      for (const credential of credentialsOf(holding)) credential.renew_at = now;
    }
    for (const pass of state.passes ?? []) if (isSameProvider(pass.issuer, provider)) pass.renew_at = now;
  });
}
