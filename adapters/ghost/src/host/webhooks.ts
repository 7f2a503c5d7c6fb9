import { createHmac, timingSafeEqual } from 'node:crypto';
import { type Host, type HostEvent, isJsonObject, MINUTE } from '@open-membership/core';
import { z } from 'zod';
import { type AdminApi, GhostError, type GhostSite } from '../admin-api.ts';

/** `site.changed` covers posts, tags, tiers and settings, and unlike their own events carries no paid text. */
const EVENTS = ['site.changed', 'member.added', 'member.edited', 'member.deleted'];
const FRESH_FOR = 5 * MINUTE;

const version = z.object({
  id: z
    .string()
    .regex(/^[\da-f]{24}$/)
    .optional(),
});
const memberEvent = z.object({ member: z.object({ current: version, previous: version }) });

/** Both follow from the Admin API key, so every process agrees on them and nothing is stored. */
function derived({ adminKey }: GhostSite, purpose: 'secret' | 'name'): string {
  return createHmac('sha256', adminKey).update(`open-membership webhook ${purpose}`).digest('hex');
}

/** Ghost cannot list webhooks, so one with a former secret is told apart by its URL. */
function nameOfSecret(site: GhostSite): string {
  return derived(site, 'name').slice(0, 8);
}

export async function registerWebhooks(api: AdminApi, url: string, signal?: AbortSignal): Promise<void> {
  const target = {
    name: 'open-membership',
    target_url: `${url}?key=${nameOfSecret(api.site)}`,
    secret: derived(api.site, 'secret'),
  };
  for (const event of EVENTS) {
    const body = { webhooks: [{ event, ...target }] };
    await api.call('webhooks/', z.unknown(), { method: 'POST', body, signal }).catch((error) => {
      if (!(error instanceof GhostError && /already been used/.test(error.message))) throw error;
    });
  }
}

export function readWebhook(
  site: GhostSite,
  { headers, query, body }: Parameters<Host['readWebhook']>[0],
): HostEvent {
  if (isJsonObject(query) && query.key !== undefined && query.key !== nameOfSecret(site))
    return { kind: 'obsolete' };
  const [, signature, sentAt] =
    /^sha256=([\da-f]{64}), t=(\d+)$/.exec(String(headers['x-ghost-signature'])) ?? [];
  if (!signature || !sentAt || Math.abs(Date.now() - Number(sentAt)) > FRESH_FOR) return { kind: 'forged' };
  const expected = createHmac('sha256', derived(site, 'secret')).update(body).update(sentAt).digest();
  if (!timingSafeEqual(expected, Buffer.from(signature, 'hex'))) return { kind: 'forged' };
  const id = memberIn(body);
  return id === undefined ? { kind: 'site' } : { kind: 'member', id };
}

function memberIn(body: Buffer): string | undefined {
  try {
    const { current, previous } = memberEvent.parse(JSON.parse(body.toString())).member;
    return current.id ?? previous.id;
  } catch {
    return undefined;
  }
}
