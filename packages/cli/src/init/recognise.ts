import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { createFeedSource } from '@open-membership/adapter-feed';
import { htmlToText, messageOf } from '@open-membership/core';
import { z } from 'zod';
import { isWebUrl, siteUrl } from '../config/values.ts';
import { UsageError } from '../failures.ts';
import { feedLinksIn, jsonIn, type Page, visit } from '../visit.ts';
import { fitting, withScheme } from './interview.ts';

export interface Place {
  type: 'ghost' | 'wordpress' | 'feed' | 'static';
  /** A URL, or an absolute path. */
  location: string;
  title?: string;
}

const ghostSite = z.object({ site: z.object({ title: z.string().nullish(), url: siteUrl }) });
const wordpressIndex = z.object({
  name: z.string().optional(),
  home: siteUrl,
  namespaces: z.array(z.string()).refine((names) => names.includes('wp/v2')),
});

/** What stands at an address or a path. A folder need not exist yet. */
export async function recognise(answer: string, type: string | undefined): Promise<Place> {
  if (type === 'ghost' || type === 'wordpress')
    return { type, location: fitting(siteUrl)(withScheme(answer)) };
  if (type !== undefined) throw new UsageError('With it, --type must be ghost or wordpress.');
  const path = resolve(answer.replace(/^~(?=\/|$)/, homedir));
  const found = await stat(path).catch(() => undefined);
  if (found) return found.isDirectory() ? { type: 'static', location: path } : feedAt(path);
  if (answer.includes('://')) return recogniseUrl(answer);
  if (/^[^/]+\.(xml|rss|atom|rdf|json)$|^[./~].*\.\w+$/i.test(answer))
    throw new UsageError(`There is no file ${path}.`);
  const startsWithHost = /^[^./\\~][^/\\]*\.[^/\\]+/.test(answer);
  return startsWithHost ? recogniseUrl(withScheme(answer)) : { type: 'static', location: path };
}

async function recogniseUrl(url: string): Promise<Place> {
  if (!isWebUrl(url)) throw new UsageError('It must be a path, or an address that starts with https://.');
  const { host } = new URL(url);
  const page = await visit(url).catch((error) => {
    throw new Error(`${host} cannot be reached: ${messageOf(error)}.`);
  });
  // Some hosts call their feeds HTML, so the text decides.
  if (page.isOk && /^\s*\{|<(rss|feed|rdf:RDF)[\s>]/.test(page.text.slice(0, 4096))) return feedAt(url);
  const place = (await ghostAt(page)) ?? (await wordpressAt(page));
  if (place) return place;
  const [linked] = feedLinksIn(page);
  if (linked !== undefined) return feedAt(linked);
  if (!page.isOk) throw new Error(`${host} answered with status ${page.status}. Check the address.`);
  if (page.type.includes('xml') && !page.type.includes('html')) return feedAt(url);
  throw new Error(
    `That page at ${host} is not Ghost, WordPress or a feed, and links to no feed. Give the feed's own address, or add --type ghost or --type wordpress.`,
  );
}

async function feedAt(location: string): Promise<Place> {
  const { channel } = await createFeedSource({ location }).load({ now: Date.now() });
  return { type: 'feed', location, title: channel.title };
}

/** The page may be the site's front, also below a path, or any other of its pages. */
async function ghostAt({ url }: Page): Promise<Place | undefined> {
  for (const root of new Set([url.origin + url.pathname.replace(/\/+$/, ''), url.origin])) {
    const site = (await askFor(ghostSite, `${root}/ghost/api/admin/site/`))?.site;
    if (site) return { type: 'ghost', location: site.url, title: site.title ?? undefined };
  }
  return undefined;
}

async function wordpressAt({ url }: Page): Promise<Place | undefined> {
  const index = await askFor(
    wordpressIndex,
    `${url.origin}${url.pathname}?rest_route=/&_fields=name,home,namespaces`,
  );
  return index && { type: 'wordpress', location: index.home, title: htmlToText(index.name ?? '') };
}

function askFor<Shape>(shape: z.ZodType<Shape>, url: string): Promise<Shape | undefined> {
  return visit(url).then(
    (page) => shape.safeParse(jsonIn(page)).data,
    () => undefined,
  );
}
