import { Failed } from '../../check.ts';
import { descendantsOf } from '../../feed/element.ts';
import type { Item } from '../../feed/model.ts';
import type { Http, Reply } from '../../http/client.ts';
import { webUrl } from '../../urls.ts';

/** How many files one check asks for. */
export const MOST_FILES = 20;
const START = 4096;

const ATTACHED = ['transcript', 'chapters', 'source', 'content', 'origEnclosureLink'];
const URL_IN_TEXT = /https?:\/\/[^\s"'<>]{1,2000}/g;
const MEDIA_PATH = /\.(mp3|m4[abv]|aac|og[agv]|opus|flac|wav|mp4|mov|webm|m3u8)$/i;

export interface NamedFile {
  url: string;
  /** `attachment` is a transcript, chapters or another version of the enclosure. */
  kind: 'enclosure' | 'attachment' | 'mention';
}

export interface Sample {
  status: number;
  /** It answered with the file, and not with a refusal, a picture or a page that asks to subscribe. */
  isGiven: boolean;
  /** Its length and first bytes: enough to tell a teaser from what it was cut from. */
  fingerprint: string;
}

/** Each file that an item leads to, artwork aside. */
export function filesOf({ element, enclosures, id, link }: Item): NamedFile[] {
  const elements = descendantsOf(element);
  // RSS's own `source` is the feed that an item came from.
  const attached = elements
    .filter(
      ({ name, namespace }) =>
        ATTACHED.includes(name) && (name !== 'source' || namespace !== element.namespace),
    )
    .map(
      ({ attributes: { url, uri, src, href }, name, text }) =>
        url ?? uri ?? src ?? href ?? (name === 'content' ? '' : text),
    );
  const mentioned = [
    id,
    link,
    ...elements.flatMap(({ text, attributes }) => [text, ...Object.values(attributes)]),
  ]
    .flatMap((text) => text?.match(URL_IN_TEXT) ?? [])
    .map((url) => url.replaceAll('&amp;', '&').replace(/[.,;)]$/, ''))
    .filter((url) => MEDIA_PATH.test(webUrl(url)?.pathname ?? ''));
  const kinds = new Map<string, NamedFile['kind']>([
    ...mentioned.map((url) => [url, 'mention'] as const),
    ...attached.map((url) => [url, 'attachment'] as const),
    ...enclosures.map((url) => [url, 'enclosure'] as const),
  ]);
  return [...kinds].filter(([url]) => webUrl(url)).map(([url, kind]) => ({ url, kind }));
}

/** Reads a file's first bytes. Undefined where no answer comes, which says nothing about who may have it. */
export async function sample(http: Http, url: string): Promise<Sample | undefined> {
  try {
    const range = `bytes=0-${START - 1}`;
    return sampleOf(await http.send(url, { headers: { range }, peek: START, isPaid: true }), url);
  } catch (error) {
    if (error instanceof Failed) return undefined;
    throw error;
  }
}

function sampleOf({ ok, status, type, headers, bytes, url }: Reply, asked: string): Sample {
  const isPageInstead = type === 'text/html' && !(url.href === asked && /\.html?$/.test(url.pathname));
  const length = headers.get('content-range')?.split('/')[1] ?? headers.get('content-length');
  return {
    status,
    isGiven: ok && !isPageInstead && !type.startsWith('image/'),
    fingerprint: `${length} ${bytes.toString('base64', 0, START)}`,
  };
}
