import type { Context } from '../context.ts';
import type { SendOptions } from '../http/client.ts';
import { textAt } from '../json.ts';
import { AS_CONTENT, AS_MEDIA, enclosureAmong, readWith, unlockAmong } from './content.ts';
import { isRefusal, type Key, sendPlainly } from './keys.ts';
import type { Publisher } from './publisher.ts';
import type { Purchase } from './purchase.ts';
import { isShut, type State } from './states.ts';
import { tokenEndpointOf } from './tokens.ts';

interface Sight {
  status: number;
  opens: boolean;
}

/** One way in which a member reaches what they paid for. */
export interface Door {
  place: 'the feed' | 'unlock' | 'an enclosure' | 'the token endpoint';
  credential: Key['kind'] | 'refresh token';
  look(context: Context): Promise<Sight>;
}

/** Only those that open now, since finding one shut later would otherwise prove nothing. */
export async function openDoorsOf(
  context: Context,
  { publisher, keys, refreshToken }: Purchase,
): Promise<Door[]> {
  const doors: Door[] = [];
  const further: Door[] = [];
  for (const key of keys) {
    const { opened } = await readWith(context, publisher, key);
    if (opened.length === 0) continue;
    doors.push(feedDoor(publisher, key));
    const unlock = unlockAmong(opened, publisher);
    const enclosure = enclosureAmong(opened, publisher);
    if (unlock) further.push(linkDoor('unlock', key, unlock.url, AS_CONTENT));
    if (enclosure) further.push(linkDoor('an enclosure', key, enclosure.url, AS_MEDIA));
  }
  if (doors.length > 0 && refreshToken && publisher.feed.tokenEndpoint)
    further.push(refreshDoor(tokenEndpointOf(publisher), refreshToken));
  for (const door of further) if ((await door.look(context)).opens) doors.push(door);
  return doors;
}

function feedDoor(publisher: Publisher, key: Key): Door {
  return {
    place: 'the feed',
    credential: key.kind,
    async look(context) {
      const { status, opened } = await readWith(context, publisher, key);
      return { status, opens: opened.length > 0 };
    },
  };
}

function linkDoor(place: Door['place'], key: Key, url: string, options: SendOptions): Door {
  return {
    place,
    credential: key.kind,
    async look(context) {
      const { status, ok } = await key.send(context, url, options);
      return { status, opens: ok };
    },
  };
}

function refreshDoor(endpoint: string, first: string): Door {
  let refresh_token = first;
  return {
    place: 'the token endpoint',
    credential: 'refresh token',
    async look(context) {
      const form = { grant_type: 'refresh_token', refresh_token };
      const { status, ok, json } = await sendPlainly(context, endpoint, { form });
      refresh_token = textAt(json, 'refresh_token') ?? refresh_token;
      return { status, opens: ok };
    },
  };
}

/** What is wrong with a door in this state, as a sentence. */
export async function doorFault(context: Context, door: Door, state: State): Promise<string | undefined> {
  const { place, credential } = door;
  const isByUrl = credential === 'feed URL';
  const mayBeEither = credential === 'refresh token' ? !isShut(state) : state === 'restored' && !isByUrl;
  if (mayBeEither) return undefined;
  const sight = await door.look(context);
  const where = `With the ${credential}, ${place}`;
  if (!isShut(state)) return sight.opens ? undefined : `${where} no longer opens (${sight.status}).`;
  if (sight.opens) return `${where} still opens.`;
  // An ended member's feed goes on, to ask them to renew.
  const status = state === 'ended' && place === 'the feed' ? 200 : 403;
  if (sight.status === status || (!isByUrl && isRefusal(sight))) return undefined;
  return `${where} answers ${sight.status}, not ${status}.`;
}
