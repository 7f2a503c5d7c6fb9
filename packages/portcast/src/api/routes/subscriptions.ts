import type { Records } from '@open-membership/store';
import { type Response, Router } from 'express';
import { withoutCredentials } from '../../document/credentials.ts';
import { SUBSCRIPTION } from '../../document/shapes.ts';
import { showFinder } from '../../merge/matching.ts';
import type { ShowRef, Subscription } from '../../public/document.ts';
import { ApiError } from '../errors.ts';
import { callerOf, needs } from '../http/access.ts';
import { answer, answerWrite, onlyAllow } from '../http/answer.ts';
import { admit, disclose } from '../http/entities.ts';
import { preconditionOf } from '../http/input.ts';
import { endOfPage, pageWishOf } from '../http/paging.ts';
import { entityOf } from '../library/entries.ts';
import { saveShowsAndEpisodes } from '../library/episodes.ts';
import { readPage } from '../library/pages.ts';
import { findSubscription, refOfShow, unsubscribed } from '../library/shows.ts';
import type { Services } from './services.ts';

export function subscriptionRoutes({ store, changes, bodies }: Services): Router {
  const router = Router();
  router
    .route('/subscriptions')
    .get(needs('portcast.read'), async (request, response) => {
      const page = await readPage(store, callerOf(response).listenerId, 'subscriptions', pageWishOf(request));
      const subscriptions = page.entries.map(entityOf<Subscription>);
      // §5 lets an app discard an entry that is unsubscribed, so that one app would never hear of it otherwise.
      const deletions = subscriptions.flatMap((each) =>
        each.unsubscribedAt ? { ...refOfShow(each), deletedAt: each.unsubscribedAt } : [],
      );
      answer(response, { ...disclose({ subscriptions }, response), deletions, ...endOfPage(page) });
    })
    .all(onlyAllow('GET'));
  router
    .route('/subscriptions/:ref')
    .get(needs('portcast.read'), async ({ params: { ref } }, response) => {
      const subscription = await existing(store, callerOf(response).listenerId, ref);
      answer(response, published(subscription, response), subscription.updatedAt);
    })
    .put(needs('portcast.write'), async (request, response) => {
      const { listenerId } = callerOf(response);
      const precondition = preconditionOf(request);
      const { admitted } = admit({ subscriptions: [await bodies.read(response, SUBSCRIPTION)] }, response);
      const [sent] = admitted.subscriptions as [Subscription];
      const refs = readingsOf(request.params.ref);
      const { before, after } = await changes.make(listenerId, async (change) => {
        const before = await findSubscription(change.records, listenerId, [...refs, sent]);
        const named = await findSubscription(change.records, listenerId, refs);
        if (![...refs, named ?? {}].some(showFinder([sent])))
          throw new ApiError('invalid_request', 'The path names another show than the body does.');
        await saveShowsAndEpisodes(change, [sent], [], precondition);
        return { before, after: (await findSubscription(change.records, listenerId, [sent])) ?? sent };
      });
      answerWrite(response.status(before ? 200 : 201), published(after, response), after.updatedAt);
    })
    .delete(needs('portcast.write'), async (request, response) => {
      const { listenerId } = callerOf(response);
      const precondition = preconditionOf(request);
      await changes.make(listenerId, async (change) => {
        const subscription = await existing(change.records, listenerId, request.params.ref);
        await saveShowsAndEpisodes(change, [unsubscribed(subscription)], [], precondition);
      });
      response.status(204).end();
    })
    .all(onlyAllow('GET, PUT, DELETE'));
  return router;
}

/** What `{ref}` may be. A private feed URL finds its show by what was stored in its place. */
function readingsOf(ref: string): ShowRef[] {
  if (ref.includes('://'))
    return [{ feedUrl: ref }, { podcastGuid: ref }].map((each) => withoutCredentials(each));
  return [{ podcastGuid: ref }, { platformRefs: [ref] }];
}

async function existing(records: Records, listenerId: string, ref: string): Promise<Subscription> {
  const refs = readingsOf(ref);
  const subscription = await findSubscription(records, listenerId, refs);
  if (!subscription) throw new ApiError('not_found', 'There is no such subscription.', { ref: refs[0] });
  return subscription;
}

function published(subscription: Subscription, response: Response): Subscription | undefined {
  return disclose({ subscriptions: [subscription] }, response).subscriptions[0];
}
