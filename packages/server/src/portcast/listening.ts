import { formatInstant } from '@open-membership/core';
import type { Services } from '../services.ts';

// What a member has synced. It stays theirs to take and to delete after the publisher has turned PortCast off,
// so these go by what is stored, and load the library only for a member who has something.

/** Moves to an account what was synced by the members who have since joined it. */
export async function gatherListening({ store }: Services, accountId: string): Promise<void> {
  for (const { id } of await store.members.joinedTo(accountId)) {
    if (!(await store.listeners.get(id))) continue;
    await (await import('@open-membership/portcast')).absorbListener(store, accountId, id);
  }
}

export async function hasListening(services: Services, accountId: string): Promise<boolean> {
  await gatherListening(services, accountId);
  return ((await services.store.listeners.get(accountId))?.bytes ?? 0) > 0;
}

export async function eraseListening(services: Services, accountId: string): Promise<void> {
  if (await hasListening(services, accountId))
    await (await import('@open-membership/portcast')).eraseListener(services.store, accountId);
}

/** For the member's own data. A webhook's URL stays out, since it may be a secret. */
export async function dataOfListening(services: Services, accountId: string): Promise<object | undefined> {
  const { store } = services;
  const webhooks = (await store.listenerWebhooks.of(accountId)).map(({ events, createdAt }) => ({
    events: events.split(' '),
    createdAt: formatInstant(createdAt),
  }));
  if (!(await hasListening(services, accountId)) && webhooks.length === 0) return undefined;
  const { exportListenerData, toPublishedShape } = await import('@open-membership/portcast');
  const document = await exportListenerData(store, accountId, { withEvents: true });
  return { document: toPublishedShape(document), webhooks };
}
