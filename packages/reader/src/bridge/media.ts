import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { decodeText, HOUR, isPlaylistType } from '@open-membership/core';
import type { Access } from '../access/index.ts';

/** An app that plays as it loads keeps its connection for the length of the episode. */
const LONGEST_DOWNLOAD = 12 * HOUR;
const LARGEST_PLAYLIST = 2 * 1024 * 1024;
/** No other header passes, so the publisher learns nothing of the app. */
const ASKED = ['range', 'if-range', 'if-none-match', 'if-modified-since'];
const ANSWERED = ['content-type', 'content-range', 'accept-ranges', 'etag', 'last-modified', 'retry-after'];

/** Passes a file on as it arrives, with the publisher's status. */
export async function relayMedia(
  access: Access,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const hungUp = new AbortController();
  response.once('close', () => hungUp.abort());
  const asked = ASKED.flatMap((name) =>
    request.headers[name] ? [[name, String(request.headers[name])]] : [],
  );
  const answer = await access.request(url.href, {
    method: request.method,
    headers: { ...Object.fromEntries(asked), 'accept-encoding': 'identity' },
    timeOut: LONGEST_DOWNLOAD,
    signal: hungUp.signal,
  });
  const { status, headers } = answer;
  const type = headers.get('content-type') ?? '';
  if (answer.ok && isPlaylistType(type)) {
    const playlist = decodeText(await answer.bytes(LARGEST_PLAYLIST));
    response.writeHead(200, { 'content-type': type }).end(withWholeUrls(playlist, answer.url));
    return;
  }
  // A body that came compressed all the same has been unpacked, and has another length.
  const passed = headers.has('content-encoding') ? ANSWERED : [...ANSWERED, 'content-length'];
  response.writeHead(status, Object.fromEntries([...headers].filter(([name]) => passed.includes(name))));
  await pipeline(answer.chunks(), response);
}

/** The parts of an HLS stream are signed, so the player gets them from the publisher itself. */
function withWholeUrls(playlist: string, base: URL): string {
  return playlist.replace(
    /^[^#\s].*$|(?<=[:,]URI=")[^"]*/gm,
    (reference) => URL.parse(reference, base.href)?.href ?? reference,
  );
}
