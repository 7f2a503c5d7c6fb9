import { discoveryUrl } from '@open-membership/core';
import type { z } from 'zod';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { discoveryShape } from './discovery-shape.ts';
import { requestJson } from './http.ts';
import { hostOf, isOnOriginOf, isSameProvider } from './origins.ts';

/** Of the spellings of an endpoint, `endpoints` holds whichever the publisher gave. */
export type Discovery = Omit<z.output<typeof discoveryShape>, 'token_endpoint' | 'payments'> & {
  /** Where it was found. */
  url: string;
};

/** `namedUrl` counts only on the provider's own origin: anyone can write a document that names a provider. */
export async function discover(
  context: ReaderContext,
  provider: string,
  namedUrl?: string,
): Promise<Discovery> {
  const url = namedUrl !== undefined && isOnOriginOf(provider, namedUrl) ? namedUrl : discoveryUrl(provider);
  const { token_endpoint, payments, endpoints, ...rest } = await requestJson(context, url, discoveryShape, {
    headers: { accept: 'application/open-membership+json, application/json' },
  });
  if (!isSameProvider(rest.provider, provider))
    throw new ReaderError(
      'bad_answer',
      `The discovery document of ${hostOf(provider)} is that of another provider, ${new URL(rest.provider).href}.`,
    );
  return {
    ...rest,
    url,
    endpoints: {
      token: endpoints.token ?? token_endpoint,
      checkout: endpoints.checkout ?? payments.checkout_endpoint,
      entitlements: endpoints.entitlements ?? payments.status_endpoint,
      portal: endpoints.portal ?? payments.manage_endpoint,
      revocation: endpoints.revocation,
    },
  };
}
