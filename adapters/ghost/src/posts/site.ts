import { type Channel, dropControlCharacters, html } from '@open-membership/core';
import { z } from 'zod';
import type { AdminApi } from '../admin-api.ts';
import { readTiers } from '../host/catalog.ts';

const settingsAnswer = z.object({ settings: z.array(z.object({ key: z.string(), value: z.unknown() })) });

/** What bears on the terms of every post. */
export interface SiteAccess {
  /** The slug of the tier that every member has. */
  freeTier: string | undefined;
  /** The whole site is behind a password. */
  isPrivate: boolean;
}

export async function readSite(
  api: AdminApi,
  signal?: AbortSignal,
): Promise<{ channel: Channel; access: SiteAccess }> {
  const { settings } = await api.call('settings/', settingsAnswer, { signal });
  const tiers = await readTiers(api, signal);
  const values = new Map(settings.map(({ key, value }) => [key, value]));
  const text = (key: string): string | undefined => {
    const value = values.get(key);
    return (typeof value === 'string' && dropControlCharacters(value).trim()) || undefined;
  };
  const description = text('description');
  return {
    channel: {
      title: text('title') ?? '',
      description: description && html`${description}`.markup,
      link: `${api.site.url}/`,
      language: text('locale'),
      // Of a site's pictures, only the icon has to be square.
      image: text('icon') ?? text('logo'),
      authors: [],
      categories: [],
      foreign: [],
    },
    access: {
      freeTier: tiers.find(({ type }) => type === 'free')?.slug,
      isPrivate: values.get('is_private') === true,
    },
  };
}
