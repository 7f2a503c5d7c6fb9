import { checkReference, HOUR } from '@open-membership/core';
import { issuesTokens } from '../config/access-schema.ts';
import type { Problem } from '../config/problems.ts';
import type { Config } from '../config/schema.ts';
import { authMethodsOf } from '../pseudonyms/config.ts';

export function* checkCredentials(config: Config): Generator<Problem> {
  const { credentials, bundles, bundled_from } = config;
  if (!authMethodsOf(config).includes('vc-presentation')) {
    for (const [key, list] of Object.entries({ credentials: credentials.accept, bundles, bundled_from }))
      if (list.length > 0) yield { path: [key], message: 'needs vc-presentation in auth_methods. Add it.' };
    return;
  }
  const issue = ['credentials', 'issue'];
  if (credentials.issue && !issuesTokens(config))
    yield {
      path: ['auth_methods'],
      message: 'needs bearer or dpop too: an app asks for its credential with a token.',
    };
  if (!credentials.issue && bundles.length > 0)
    yield { path: issue, message: 'is false, but an aggregator must issue credentials. Remove it.' };
  if (!credentials.issue && credentials.accept.length + bundled_from.length === 0)
    yield { path: issue, message: 'is false, and no other issuer is named. Add one under "accept".' };
  if (credentials.cache > HOUR)
    yield {
      path: ['credentials', 'cache'],
      message: 'must be an hour or less, since a revocation waits that long.',
    };
  yield* checkIssuers(config);
  for (const [index, { tier, publishers }] of bundles.entries()) {
    yield* checkReference(['bundles', index, 'tier'], 'tier', tier, config.tiers);
    if (publishers.includes(config.url))
      yield {
        path: ['bundles', index, 'publishers'],
        message: 'names this server, where the tier holds anyway. Remove that.',
      };
  }
}

function* checkIssuers({ url: ours, credentials, bundled_from, tiers }: Config): Generator<Problem> {
  const issuers = [
    ...credentials.accept.map((issuer, index) => ({
      ...issuer,
      path: ['credentials', 'accept', index],
      key: 'tiers',
      given: Object.values(issuer.tiers ?? {}),
    })),
    ...bundled_from.map((issuer, index) => ({
      ...issuer,
      path: ['bundled_from', index],
      key: 'tier',
      given: [issuer.tier],
    })),
  ];
  const seen = new Set([ours]);
  for (const { path, key, given, url, jwks_uri } of issuers) {
    if (seen.has(url))
      yield { path: [...path, 'url'], message: 'is this server, or is named twice. Remove it.' };
    seen.add(url);
    for (const tier of given) yield* checkReference([...path, key], 'tier', tier, tiers);
    for (const [name, address] of Object.entries({ url, jwks_uri }))
      if (address !== undefined && !isSafeForKeys(new URL(address)))
        yield {
          path: [...path, name],
          message: 'must start with https://, or anyone on the way could swap its keys.',
        };
  }
}

function isSafeForKeys({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}
