import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { FollowedFeed, State } from '../state/state.ts';
import type { StateFile } from '../state/state-file.ts';

// /{secret}/feed.xml, and /{secret}/media/{signature}/{the publisher's URL}/{file name}

export async function prepareKey(file: StateFile, renew: boolean): Promise<void> {
  await file.update((state) => {
    if (renew || !state.bridge_key) state.bridge_key = randomBytes(32).toString('base64url');
  });
}

export function secretOf({ bridge_key }: State, { name, added_at }: FollowedFeed): string | undefined {
  return bridge_key && signed(bridge_key, ['feed', name, added_at]);
}

export function feedAt(state: State, secret: string): FollowedFeed | undefined {
  return state.feeds.find((feed) => isSame(secretOf(state, feed), secret));
}

/** Signed, or whoever knows the path could have us send the credential to any of the publisher's routes. */
export function mediaPath(state: State, feed: FollowedFeed, url: URL): string {
  // Apps take a file's kind from its extension.
  const fileName = url.pathname.split('/').at(-1) || 'file';
  const target = Buffer.from(url.href).toString('base64url');
  return `/${secretOf(state, feed)}/media/${mediaSignature(state, feed, target)}/${target}/${fileName}`;
}

export function mediaAt(
  state: State,
  feed: FollowedFeed,
  signature: string,
  target: string,
): URL | undefined {
  if (!isSame(mediaSignature(state, feed, target), signature)) return undefined;
  return new URL(Buffer.from(target, 'base64url').toString());
}

function mediaSignature({ bridge_key }: State, { name }: FollowedFeed, target: string): string | undefined {
  return bridge_key && signed(bridge_key, ['media', name, target]);
}

function signed(key: string, parts: string[]): string {
  return createHmac('sha256', key)
    .update(JSON.stringify(parts))
    .digest()
    .subarray(0, 18)
    .toString('base64url');
}

function isSame(expected: string | undefined, given: string): boolean {
  const [right, theirs] = [Buffer.from(expected ?? ''), Buffer.from(given)];
  return right.length > 0 && right.length === theirs.length && timingSafeEqual(right, theirs);
}
