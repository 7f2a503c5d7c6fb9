import { takesBundleFeeds } from './bundles/catalog.ts';
import {
  bundledFromJson,
  bundleJson,
  offerJson,
  revocationJson,
  sharingPolicyJson,
  tierJson,
} from './catalog/json.ts';
import type { Catalog } from './catalog/model.ts';
import type { PspId } from './catalog/vocabulary.ts';
import { isSelfManaged } from './groups/catalog.ts';
import type { JsonObject } from './json.ts';
import type { Publication } from './publishing/publication.ts';
import { feedUrl, PATHS } from './urls.ts';
import { credentialsSection } from './vc/discovery.ts';

/** The document at `/.well-known/open-membership`. Keys that are undefined drop out of its JSON. */
export function discoveryDocument(publication: Publication): JsonObject {
  const { name, catalog, feeds } = publication;
  const { provider } = catalog;
  const sells = catalog.offers.length > 0 || catalog.bundles.length > 0;
  const whenSelling = (path: string): string | undefined => (sells ? provider + path : undefined);
  const endpoints = {
    token: catalog.tokenEndpoint,
    checkout: whenSelling(PATHS.checkout),
    entitlements: whenSelling(PATHS.entitlements),
    // The portal takes a bearer token, so without those it cannot work.
    portal: catalog.tokenEndpoint && whenSelling(PATHS.portal),
    revocation: catalog.tokenEndpoint && provider + PATHS.revoke,
  };
  const payments = {
    checkout_endpoint: endpoints.checkout,
    status_endpoint: endpoints.entitlements,
    manage_endpoint: endpoints.portal,
    offers_catalog: catalog.discovery,
    supported_psps: catalog.psps.map((psp) => ({
      ...psp,
      entitlements_source: entitlementsSourceOf(psp.id, publication),
    })),
  };
  return {
    spec_version: '0.4',
    errata: ['0.4.1'],
    provider,
    publisher_name: name,
    feed_urls: feeds.map((feed, index) =>
      feedUrl(provider, '', { name: feed.name, extension: 'xml', isFirst: index === 0 }),
    ),
    auth_methods: catalog.authMethods,
    token_endpoint: catalog.tokenEndpoint,
    jwks_uri: catalog.tokenEndpoint && provider + PATHS.jwks,
    authorization_servers: hasOAuth(publication) ? [provider] : undefined,
    signup_url: catalog.signup,
    endpoints,
    payments: sells || publication.itemPrice ? payments : undefined,
    tiers: catalog.tiers.map(tierJson),
    features: catalog.features,
    psps: catalog.psps,
    offers: catalog.offers.map(offerJson),
    groups: groupsSection(catalog),
    revocation: catalog.revocation && revocationJson(catalog.revocation),
    privacy: { level: catalog.privacy ?? 'standard' },
    gifts: { supported: catalog.gifts.length > 0, redeemable_via: catalog.gifts[0]?.redeemableVia },
    bundles: bundlesSection(catalog),
    verifiable_credentials: credentialsSection(publication),
    sharing_policy: sharingSection(catalog),
  };
}

/** Consent is given by a signed-in member, so it takes a way to sign in. */
export function hasOAuth({ catalog, hasSignIn, host }: Publication): boolean {
  return catalog.tokenEndpoint !== undefined && (hasSignIn === true || host !== undefined);
}

/** Only a DPoP key can vouch for its successor. */
export function rotatesDevices({ sharingPolicy }: Catalog): boolean {
  return sharingPolicy !== undefined && sharingPolicy.detection !== 'client-id';
}

function sharingSection(catalog: Catalog): JsonObject | undefined {
  const rotate_device_endpoint = rotatesDevices(catalog) ? catalog.provider + PATHS.rotateDevice : undefined;
  return catalog.sharingPolicy && { ...sharingPolicyJson(catalog.sharingPolicy), rotate_device_endpoint };
}

function entitlementsSourceOf(psp: PspId, { usesStripeEntitlements }: Publication): string {
  if (psp === 'custom') return 'custom';
  if (psp === 'lightning') return 'value-for-value';
  return psp === 'stripe' && usesStripeEntitlements ? 'stripe-native' : 'derived-from-subscription-status';
}

function groupsSection({ groups, provider }: Catalog): JsonObject[] | undefined {
  if (groups.length === 0) return undefined;
  const scim = { scim_endpoint: provider + PATHS.scim, scim_version: '2.0' };
  return groups.map((group) => (isSelfManaged(group) ? { ...group, ...scim } : group));
}

function bundlesSection(catalog: Catalog): JsonObject {
  const { provider, bundles, bundledFrom } = catalog;
  return {
    is_aggregator: bundles.length > 0,
    bundled_from: bundledFrom.map(bundledFromJson),
    bundles: bundles.length > 0 ? bundles.map(bundleJson) : undefined,
    feed_endpoint: takesBundleFeeds(catalog) ? provider + PATHS.bundleFeed : undefined,
  };
}
