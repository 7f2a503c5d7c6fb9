import { randomUUID } from 'node:crypto';
import { formatInstant } from '@open-membership/core';
import { isLocal } from '@open-membership/outbound';
import type { ListenerWebhook } from '@open-membership/store';
import { Router } from 'express';
import { z } from 'zod';
import { ApiError } from '../errors.ts';
import { callerOf, needs } from '../http/access.ts';
import { answer, onlyAllow } from '../http/answer.ts';
import { removeWebhooks, SEALED_AS, WEBHOOK_EVENTS, type WebhookTarget } from '../webhooks/delivery.ts';
import type { Services } from './services.ts';

const MOST_WEBHOOKS = 10;
const SHORTEST_SECRET = 32;

export function webhookRoutes({ store, changes, bodies, webhooks, base }: Services): Router {
  const router = Router();
  if (!webhooks) {
    return router.use('/webhooks', () => {
      throw new ApiError('unsupported_capability', 'This server sends no webhooks. Poll with since.');
    });
  }
  const { sealer, allowPrivate = false } = webhooks;
  const shape = registration(allowPrivate);
  const describe = ({ id, events, target, createdAt }: ListenerWebhook) => ({
    webhookId: id,
    url: sealer.openStored<WebhookTarget>(SEALED_AS, target)?.url,
    events: events.split(' '),
    createdAt: formatInstant(createdAt),
  });

  // A webhook tells when the data changes, and changes none of it.
  router.use('/webhooks', needs('portcast.read'));
  router
    .route('/webhooks')
    .get(async (_request, response) => {
      const { listenerId, appId = '' } = callerOf(response);
      const own = (await store.listenerWebhooks.of(listenerId)).filter((each) => each.appId === appId);
      answer(response, { webhooks: own.map(describe).filter(({ url }) => url !== undefined) });
    })
    .post(async (_request, response) => {
      const { listenerId, appId = '' } = callerOf(response);
      const { url, secret, events } = await bodies.read(response, shape);
      const webhook = {
        id: randomUUID(),
        listenerId,
        appId,
        events: [...new Set(events)].join(' '),
        target: sealer.seal(SEALED_AS, { url, secret }),
        createdAt: Date.now(),
      };
      await changes.make(listenerId, async ({ records: { listenerWebhooks } }) => {
        for (const other of await listenerWebhooks.of(listenerId)) {
          // Apps register anew each time that they start. One whose key is gone can never be sent.
          const itsUrl = describe(other).url;
          if (itsUrl === undefined || (itsUrl === url && other.appId === appId))
            await listenerWebhooks.remove(other.id);
        }
        if ((await listenerWebhooks.of(listenerId)).length >= MOST_WEBHOOKS)
          throw new ApiError(
            'conflict',
            `One listener may have ${MOST_WEBHOOKS} webhooks. Delete one first.`,
          );
        await listenerWebhooks.add(webhook);
      });
      answer(response.status(201).location(`${base}/webhooks/${webhook.id}`), describe(webhook));
    })
    .all(onlyAllow('GET, POST'));
  router
    .route('/webhooks/:id')
    .delete(async ({ params: { id } }, response) => {
      const { listenerId, appId = '' } = callerOf(response);
      if (
        !(await changes.make(listenerId, ({ records }) => removeWebhooks(records, listenerId, { id, appId })))
      )
        throw new ApiError('not_found', 'There is no such webhook.');
      response.status(204).end();
    })
    .all(onlyAllow('DELETE'));
  return router;
}

function registration(allowPrivate: boolean): z.ZodType<WebhookTarget & { events: string[] }> {
  return z.looseObject({
    url: z
      .string()
      .max(2000)
      .superRefine((text, context) => {
        const message = faultOfTarget(URL.parse(text), allowPrivate);
        if (message) context.addIssue({ code: 'custom', message });
      }),
    events: z.array(z.enum(WEBHOOK_EVENTS)).min(1, 'must name at least one event'),
    secret: z
      .string()
      .max(1000)
      .refine(
        (text) => Buffer.byteLength(text) >= SHORTEST_SECRET,
        `must be at least ${SHORTEST_SECRET} bytes`,
      ),
  });
}

/** This only saves the app a wait. The address that a name leads to is judged at each delivery. */
function faultOfTarget(url: URL | null, allowPrivate: boolean): string | undefined {
  if (!url || !/^https?:$/.test(url.protocol)) return 'must be an https URL';
  if (url.username || url.password) return 'must not hold a user or a password';
  if (isLocal(url)) return allowPrivate ? undefined : 'must not be a private address';
  return url.protocol === 'https:' ? undefined : 'must be an https URL';
}
