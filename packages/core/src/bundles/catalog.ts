import type { Catalog } from '../catalog/model.ts';
import type { Entitlement } from '../entitlement/entitlement.ts';

/** Whether an aggregator can get its members a private feed URL here. Such a URL identifies whoever uses it. */
export function takesBundleFeeds({ bundledFrom, authMethods, privacy }: Catalog): boolean {
  return bundledFrom.length > 0 && authMethods.includes('url-token') && privacy !== 'pseudonymous-required';
}

export function tiersThroughBundles(entitlement: Entitlement | undefined): string[] {
  return (entitlement?.holdings ?? []).flatMap(({ state, tier, aggregator }) =>
    state === 'active' && aggregator !== undefined ? tier : [],
  );
}
