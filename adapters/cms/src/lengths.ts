import { type Enclosure, SECOND, type SourceItem, type SourceRequest } from '@open-membership/core';

const AT_ONCE = 6;
/** For all files together. Those that it leaves unmeasured are tried at the next load. */
const TIME_LIMIT = 20 * SECOND;

/** Fills in the lengths of enclosures, which Apple requires and no CMS states. Each file is asked for it once. */
export async function withLengths(
  items: SourceItem[],
  { previous, signal }: SourceRequest,
): Promise<SourceItem[]> {
  const lengths = new Map(enclosuresOf(previous?.items ?? []).map(({ url, length }) => [url, length]));
  const unmeasured = enclosuresOf(items).filter(({ url, length }) => !(length ?? lengths.get(url)));
  const queue = new Set(unmeasured.map(({ url }) => url)).values();
  const timeout = AbortSignal.timeout(TIME_LIMIT);
  const deadline = signal ? AbortSignal.any([signal, timeout]) : timeout;
  const work = async (): Promise<void> => {
    for (const url of queue) {
      // This also holds on to the time-out, which AbortSignal.any alone lets Node 20 collect.
      if (timeout.aborted) return;
      lengths.set(url, await lengthOf(url, deadline));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  const measured = (file: Enclosure): Enclosure => ({
    ...file,
    length: file.length ?? lengths.get(file.url),
  });
  return items.map((item) => ({
    ...item,
    enclosures: item.enclosures.map(measured),
    teaser: item.teaser && { ...item.teaser, enclosure: measured(item.teaser.enclosure) },
  }));
}

function enclosuresOf(items: SourceItem[]): Enclosure[] {
  return items.flatMap(({ enclosures, teaser }) => (teaser ? [...enclosures, teaser.enclosure] : enclosures));
}

async function lengthOf(url: string, signal: AbortSignal): Promise<number | undefined> {
  const headers = { 'user-agent': 'open-membership', 'accept-encoding': 'identity' };
  const response = await fetch(url, { method: 'HEAD', headers, signal }).catch(() => undefined);
  // Some hosts answer for a missing file with a page of their own.
  const isFile = response?.ok && !response.headers.get('content-type')?.startsWith('text/html');
  const length = isFile ? Number(response.headers.get('content-length')) : 0;
  return Number.isSafeInteger(length) && length > 0 ? length : undefined;
}
