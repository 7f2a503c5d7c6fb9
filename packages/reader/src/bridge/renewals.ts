import { type Instant, MINUTE, messageOf } from '@open-membership/core';
import { currentCredential } from '../access/credentials/renewal.ts';
import { credentialIn } from '../access/credentials/stored.ts';
import { type Holding, isBundle, nameOf, tokensOf } from '../access/holdings.ts';
import type { ReaderContext } from '../context.ts';
import { contextFor, isSameProvider } from '../publisher/index.ts';
import type { State } from '../state/state.ts';

const PAUSE_AFTER_FAILURE = 30 * MINUTE;

/**
 * Getting a pseudonym's credential names the member, so it is done when it is due, and not just before a read.
 * Gives the function that stops it, which waits for a renewal that is under way.
 */
export function keepPseudonymsFresh(context: ReaderContext): () => Promise<void> {
  const pausedUntil = new Map<string, Instant>();
  let round: Promise<void> | undefined;

  async function renewDue(): Promise<void> {
    for (const name of pseudonymsInUse(await context.file.read()).map(nameOf)) {
      const key = JSON.stringify(name);
      if ((pausedUntil.get(key) ?? 0) > context.now()) continue;
      await currentCredential(contextFor(context, name.issuer), name, 'OM-VC-SD').catch((error) => {
        pausedUntil.set(key, context.now() + PAUSE_AFTER_FAILURE);
        context.warn(`A pseudonym's credential could not be renewed. ${messageOf(error)}`);
      });
    }
  }

  const timer = setInterval(() => {
    round ??= renewDue()
      .catch((error) => context.warn(messageOf(error)))
      .finally(() => {
        round = undefined;
      });
  }, MINUTE);
  return async () => {
    clearInterval(timer);
    await round;
  };
}

function pseudonymsInUse({ memberships, bundles, feeds }: State): Holding[] {
  const isFollowed = (provider: string): boolean =>
    feeds.some((feed) => isSameProvider(feed.provider ?? '', provider));
  return [...memberships, ...bundles].filter(
    (holding) =>
      credentialIn(holding, 'OM-VC-SD') &&
      tokensOf(holding) &&
      [nameOf(holding).issuer, ...(isBundle(holding) ? holding.audience : [])].some(isFollowed),
  );
}
