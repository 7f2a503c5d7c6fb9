import { type Entry, htmlToText, type MediaFile } from '@open-membership/core';

/** In letters. Less could stand on a page by chance. */
const SHORTEST_PASSAGE = 24;
const PASSAGE = 60;
/** An automatic preview is at most the first third, and an end is often the same on every item. */
const PLACES = [0.4, 0.6, 0.8];

/** Letters and digits alone, since a theme changes markup, quotes and spaces. */
export function lettersOf(markup: string): string {
  return htmlToText(markup)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Whether `letters` hold the text that only members should get. */
export function showsPaidText(letters: string, { item }: Entry): boolean {
  const paid = lettersOf(item.content ?? item.summary ?? '').replace(lettersOf(item.om?.preview ?? ''), '');
  if (paid.length < SHORTEST_PASSAGE) return false;
  return PLACES.every((place) => {
    const start = Math.min(Math.floor(paid.length * place), paid.length - SHORTEST_PASSAGE);
    return letters.includes(paid.slice(start, start + PASSAGE));
  });
}

export function paidFilesOf({ media }: Entry): MediaFile[] {
  return media.filter(({ url, isPublic, isInPreview }) => !isPublic && !isInPreview && /^https?:/i.test(url));
}

export function withoutLogin(location: string): string {
  return Object.assign(new URL(location), { username: '', password: '' }).href;
}

/** Also where a player's JSON or an attribute has escaped it. */
export function mentions(document: string, location: string): boolean {
  const { host, pathname, search } = new URL(location);
  return document
    .replaceAll('\\/', '/')
    .replaceAll('&amp;', '&')
    .includes(host + pathname + search);
}
