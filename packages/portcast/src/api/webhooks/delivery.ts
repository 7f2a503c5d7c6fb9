import { createHmac } from 'node:crypto';
import { formatInstant, HOUR, type Instant, SECOND } from '@open-membership/core';
import { OutboundFailure, publicOnlyFetch, request } from '@open-membership/outbound';
import { type JobKind, type JobName, type Records, requestJob, type Store } from '@open-membership/store';
import { MEDIA_TYPE, type WebhookSettings } from '../settings.ts';

export const WEBHOOK_QUEUE = 'portcast';
export const SEALED_AS = 'portcast webhook';
export const WEBHOOK_EVENTS = [
  'subscription.added',
  'subscription.updated',
  'subscription.removed',
  'episode.updated',
  'queue.updated',
  'bookmark.updated',
  'bookmark.removed',
  'preferences.updated',
] as const;
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

const RETRIED_FOR = 24 * HOUR;
const LONGEST_WAIT = HOUR;
/** §12.10 gives a receiver 5 seconds, to which connecting adds. */
const TIME_OUT = 8 * SECOND;

export interface WebhookTarget {
  url: string;
  secret: string;
}

interface Owed {
  webhookId: string;
  event: WebhookEvent;
}

const DELIVERY: JobName<Owed> = {
  name: 'portcast-webhook',
  queue: () => WEBHOOK_QUEUE,
  key: ({ webhookId, event }) => `${webhookId} ${event}`,
};

export async function oweWebhooks(
  records: Records,
  listenerId: string,
  news: Set<WebhookEvent>,
  stamp: Instant,
): Promise<void> {
  if (news.size === 0) return;
  for (const { id: webhookId, events } of await records.listenerWebhooks.of(listenerId)) {
    for (const event of news) {
      if (!events.split(' ').includes(event)) continue;
      await records.listenerWebhooks.owe({ webhookId, event, stamp });
      await requestJob(records, DELIVERY, { webhookId, event });
    }
  }
}

/** It plans its own retries: a listener's dead receiver is not among the failures that the operator should see. */
export function deliveryJob(settings: WebhookSettings | undefined): JobKind<{ store: Store }, Owed> {
  return {
    ...DELIVERY,
    async run({ store }, { webhookId, event }, stopping) {
      const owed = await store.listenerWebhooks.owed(webhookId, event);
      if (!owed) return undefined;
      const target = settings?.sealer.openStored<WebhookTarget>(SEALED_AS, owed.target);
      const body = JSON.stringify({ event, webhookId, occurredAt: formatInstant(owed.stamp) });
      const outcome = target ? await send(target, body, settings?.allowPrivate, stopping) : 'gone';
      const age = Date.now() - owed.stamp;
      // Waiting as long again as it has taken so far doubles each wait.
      if (outcome === 'failed' && age < RETRIED_FOR)
        return Date.now() + Math.min(Math.max(age, SECOND), LONGEST_WAIT);
      if (outcome !== 'gone') await store.listenerWebhooks.settle(owed);
      else await store.transaction((records) => removeWebhooks(records, owed.listenerId, { id: webhookId }));
      return undefined;
    },
  };
}

/** Answers how many there were. Call it within a transaction. */
export async function removeWebhooks(
  { listeners, listenerWebhooks }: Records,
  listenerId: string,
  { id, appId }: { id?: string; appId?: string },
): Promise<number> {
  const chosen = (await listenerWebhooks.of(listenerId)).filter(
    (webhook) => webhook.id === (id ?? webhook.id) && webhook.appId === (appId ?? webhook.appId),
  );
  if (chosen.length > 0) await listeners.hold(listenerId);
  for (const webhook of chosen) await listenerWebhooks.remove(webhook.id);
  return chosen.length;
}

async function send(
  { url, secret }: WebhookTarget,
  body: string,
  allowPrivate: boolean | undefined,
  signal: AbortSignal,
): Promise<'delivered' | 'failed' | 'gone'> {
  const signature = createHmac('sha256', secret).update(body).digest('hex');
  try {
    const answer = await request(url, {
      body,
      headers: { 'content-type': MEDIA_TYPE, 'x-portcast-signature': `sha256=${signature}` },
      fetch: allowPrivate ? undefined : publicOnlyFetch,
      timeOut: TIME_OUT,
      signal,
    });
    await answer.discard();
    if (answer.status === 410) return 'gone';
    return answer.ok ? 'delivered' : 'failed';
  } catch (error) {
    if (error instanceof OutboundFailure && error.kind !== 'cancelled') return 'failed';
    throw error;
  }
}
