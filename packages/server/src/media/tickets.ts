import { describeFile, HOUR, type Instant, mediaUrl } from '@open-membership/core';
import type { AnyGrant } from '@open-membership/credentials';
import { HttpError } from '../http/errors.ts';
import type { Services } from '../services.ts';
import { type Listed, PLAYLIST_TYPE } from './playlist.ts';

/** On whose behalf one of an item's files is being served. */
export interface Admission {
  /** Our name for the file. For a stream, that of its first playlist. */
  name: string;
  /** Absent for the public, and for someone who bought the item. */
  grant?: AnyGrant;
  isBought?: boolean;
}

/**
 * Stands in the URL of each thing that a playlist lists, since players send no credential for those.
 * It is sealed, so that it can be neither forged nor read: it holds the origin's URL.
 */
export interface Ticket extends Admission {
  url: string;
  type: string;
  expires: Instant;
}

export const TICKET_SEGMENT = 'hls/';
/** On top of the running time, for pauses. */
export const TICKET_MARGIN = 6 * HOUR;
const PURPOSE = 'media-ticket';

export function ticketUrl(
  { catalog, credentials }: Services,
  admission: Admission,
  { url, kind }: Listed,
  expires: Instant,
): string {
  // Players go by the extension, so it is kept.
  const file = describeFile({ url: url.href }, kind);
  const { name, type } = {
    playlist: { name: 'playlist.m3u8', type: PLAYLIST_TYPE },
    key: { name: 'key.bin', type: 'application/octet-stream' },
    segment: file,
  }[kind];
  const ticket: Ticket = { ...admission, url: url.href, type, expires };
  return mediaUrl(catalog.provider, `${TICKET_SEGMENT}${credentials.sealer.seal(PURPOSE, ticket)}/`, name);
}

export function openTicket({ credentials }: Services, sealed: string, now: Instant): Ticket {
  const ticket = credentials.sealer.open<Ticket>(PURPOSE, sealed);
  if (ticket === undefined || ticket.expires <= now) throw staleTicket();
  return ticket;
}

export function staleTicket(): HttpError {
  return new HttpError('invalid_token', 'This link is unknown or has expired. Start the episode again.');
}
