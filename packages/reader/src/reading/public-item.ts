import type { Item } from '../public/reading.ts';
import type { JudgedItem } from './judge.ts';

export function publicItem({ item, verdict }: JudgedItem): Item {
  const { guid, title, link, published = item.updated, content, summary, enclosures, om } = item;
  return {
    id: guid,
    title,
    link,
    published: published === undefined ? undefined : new Date(published),
    html: (verdict.open ? undefined : om?.preview) ?? content ?? summary ?? '',
    enclosures: enclosures.map(({ type, length }) => ({ type, bytes: length || undefined })),
    access: verdict,
  };
}
