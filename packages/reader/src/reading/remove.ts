import { holdingsFrom } from '../access/holdings.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isSameProvider } from '../publisher/index.ts';
import { feedNamed } from './followed.ts';

/** A membership may be paid for and its secrets the only copy, so they go only when that is asked for. */
export async function removeFeed(context: ReaderContext, name: string, forget: boolean): Promise<void> {
  const { noteRemoval } = await import('../listening/shows.ts');
  return context.file.update((state) => {
    const feed = feedNamed(state, name);
    const { provider } = feed;
    noteRemoval(state, feed, context.now());
    state.feeds = state.feeds.filter((each) => each.name !== name);
    const held = provider === undefined ? [] : holdingsFrom(state, provider);
    if (provider === undefined || held.length === 0) return;
    // Any feed can name a provider, so forgetting one feed must not cost another its membership.
    const sharing = state.feeds.find((each) => isSameProvider(each.provider ?? '', provider));
    if (forget && sharing)
      throw new ReaderError(
        'refused',
        `"${sharing.name}" is read with the same membership, so nothing was removed. To forget it, remove that feed first.`,
      );
    const kept = forget
      ? 'Your membership is forgotten'
      : 'Your membership is kept, in case you add the feed again';
    context.warn(`${kept}. No subscription was cancelled.`);
    if (!forget) return;
    state.memberships = state.memberships.filter((each) => !held.includes(each));
    state.bundles = state.bundles.filter((each) => !held.includes(each));
    state.passes = state.passes?.filter(({ issuer }) => !isSameProvider(issuer, provider));
    state.plans = state.plans?.filter((plan) => !isSameProvider(plan.provider, provider));
  });
}
