import { hasOAuth, type Publication } from '@open-membership/core';
import { isLoopback } from '@open-membership/outbound';
import type { PortcastSettings } from '@open-membership/server';
import { z } from 'zod';
import type { Problem } from './problems.ts';
import type { Config } from './schema.ts';
import { flag, size } from './values.ts';

export const portcastKeys = {
  portcast: z
    .strictObject({
      sync: flag
        .prefault('true')
        .describe("Whether members' apps can sync their listening through this server."),
      webhooks: flag.prefault('true').describe('Whether apps can be told of changes.'),
      allow_private: flag.prefault('false').describe('Whether those webhooks may go to private addresses.'),
      quota: size.prefault('128 MiB').describe('How much one member may store.'),
    })
    .optional()
    .describe('Lets members download their shows as a PortCast file, and sync their listening.'),
};

export function portcastSettingsOf({ portcast }: Config): PortcastSettings | undefined {
  return (
    portcast && {
      syncs: portcast.sync,
      sendsWebhooks: portcast.webhooks,
      allowsPrivateWebhooks: portcast.allow_private,
      quota: portcast.quota,
    }
  );
}

export function* checkPortcast({ portcast }: Config, publication: Publication): Generator<Problem> {
  if (!portcast?.sync) return;
  const needs = (what: string): Problem => ({
    path: ['portcast'],
    message: `needs ${what}. Or set portcast.sync to false.`,
  });
  const { provider, tokenEndpoint } = publication.catalog;
  const url = new URL(provider);
  if (url.protocol !== 'https:' && !isLoopback(url)) yield needs('a url that starts with https://');
  if (tokenEndpoint === undefined)
    yield needs('bearer or dpop in auth_methods, since apps sync with a token');
  else if (!hasOAuth(publication)) yield needs('"mail", since members sign in to connect an app');
}
