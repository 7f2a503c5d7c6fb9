import {
  type CredentialTerms,
  didDocumentUrl,
  didOf,
  type OtherIssuer,
  providerOfDid,
} from '@open-membership/core';
import { z } from 'zod';
import type { Config } from '../config/schema.ts';
import { duration, flag, id, oneOrMore, parsed, providerUrl, text, webUrl } from '../config/values.ts';
import { authMethodsOf } from '../pseudonyms/config.ts';

const issuerKeys = {
  url: providerUrl.describe('Its provider URL, such as https://bundle.example.com.'),
  did: parsed('a DID such as did:web:example.com', (input) => (providerOfDid(input) ? input : undefined))
    .optional()
    .describe('Its DID. The default is the did:web of its url.'),
  jwks_uri: webUrl.optional().describe('Where its keys are, if you trust it by a JWKS.'),
};

export const credentialKeys = {
  credentials: z
    .strictObject({
      issue: flag.prefault('true').describe('Whether members can get a credential from this server.'),
      accept: z
        .array(
          z.strictObject({
            ...issuerKeys,
            tiers: z
              .record(text, id)
              .optional()
              .describe('Your tier for each of its tiers, if their ids differ.'),
          }),
        )
        .default([])
        .describe('Other issuers whose credentials open your feeds.'),
      cache: duration
        .prefault('5 minutes')
        .describe("How long another issuer's keys and status list are believed."),
    })
    .prefault({})
    .describe('Verifiable credentials. They need vc-presentation in auth_methods.'),
  bundles: z
    .array(
      z.strictObject({
        id: id.describe('Its id, such as indie-news. Keep it for good: credentials carry it.'),
        tier: id.describe('The tier whose members get it.'),
        publishers: oneOrMore(providerUrl).describe('The provider URL of each publisher in it.'),
      }),
    )
    .default([])
    .describe('The bundles that you sell as an aggregator.'),
  bundled_from: z
    .array(
      z.strictObject({
        ...issuerKeys,
        tier: id.describe('The tier that its members get here.'),
        bundle: text.optional().describe('The one bundle that counts. The default is any that names you.'),
      }),
    )
    .default([])
    .describe('The aggregators whose bundles you take part in.'),
};

type IssuerConfig = z.output<z.ZodObject<typeof issuerKeys>>;

export function credentialTermsOf(config: Config): CredentialTerms | undefined {
  const { credentials, bundled_from } = config;
  if (!authMethodsOf(config).includes('vc-presentation')) return undefined;
  return {
    issues: credentials.issue,
    issuers: [
      ...credentials.accept.map((issuer) => ({ ...issuerOf(issuer), tiers: issuer.tiers })),
      ...bundled_from.map((issuer) => ({
        ...issuerOf(issuer),
        bundle: { tier: issuer.tier, id: issuer.bundle },
      })),
    ],
    cacheFor: credentials.cache,
  };
}

/** With a JWKS alone, no DID is trusted. With neither, the one that follows from its URL is. */
export function trustOf({ url, did, jwks_uri }: IssuerConfig): { did?: string; jwksUri?: string } {
  return { did: did ?? (jwks_uri === undefined ? didOf(url) : undefined), jwksUri: jwks_uri };
}

function issuerOf(issuer: IssuerConfig): OtherIssuer {
  const { url } = issuer;
  const { did, jwksUri } = trustOf(issuer);
  // Its own URL knows the scheme, which on loopback is not the HTTPS that did:web assumes.
  const site = did === didOf(url) ? url : did && providerOfDid(did);
  return { url, did: did ?? didOf(url), keyUrls: [site ? didDocumentUrl(site) : [], jwksUri ?? []].flat() };
}
