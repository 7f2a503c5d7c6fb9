import {
  customaryName,
  type Feed,
  type ForeignElement,
  foreignElement,
  type Item,
  scanHtml,
} from '@open-membership/core';
import { decodeHTMLAttribute, escapeAttribute } from 'entities';

/** Each would lead an app away from the bridge, to a feed that it cannot open. */
const LEADS_AWAY = ['itunes:new-feed-url', 'atom:link', 'podcast:podping'];
const MEDIA_TAGS = ['audio', 'video', 'source', 'track', 'img'];
const URL_IN_TEXT = /https?:\/\/[^\s"'<>]+/g;

/** Gives the bridge's URL for a file that needs the credential, and else nothing. */
export type Bridging = (url: string) => string | undefined;

/** The feed as an app that knows no `om` needs it. */
export function ordinaryFeed({ channel, items }: Feed, self: string, bridging: Bridging): Feed {
  const kept = channel.foreign.filter(
    (element) => ![...LEADS_AWAY, 'itunes:block'].includes(customaryName(element)),
  );
  return {
    channel: {
      ...channel,
      id: undefined,
      self,
      podcache: { forbid: true },
      foreign: [...kept, foreignElement('itunes', 'block', 'Yes')],
    },
    items: items.map((item) => ordinaryItem(item, bridging)),
  };
}

function ordinaryItem({ om, ...item }: Item, bridging: Bridging): Item {
  const summary = item.summary ?? (item.content === undefined ? om?.preview : undefined);
  const files = new Set([
    ...item.enclosures.map(({ url }) => url),
    ...mediaIn(summary),
    ...mediaIn(item.content),
  ]);
  // Show notes also link to the episode. Links to pages stay, since a browser opens them.
  const bridgeFiles = (html: string | undefined): string | undefined =>
    html?.replace(URL_IN_TEXT, (written) => {
      const url = decodeHTMLAttribute(written);
      const bridged = files.has(url) ? bridging(url) : undefined;
      return bridged === undefined ? written : escapeAttribute(bridged);
    });
  return {
    ...item,
    summary: bridgeFiles(summary),
    content: bridgeFiles(item.content),
    enclosures: item.enclosures.map((enclosure) => ({
      ...enclosure,
      url: bridging(enclosure.url) ?? enclosure.url,
    })),
    foreign: item.foreign.map((element) => bridgeElement(element, bridging)),
  };
}

function mediaIn(html = ''): string[] {
  const sources: string[] = [];
  scanHtml(html, {
    open: (name, { src }) => {
      if (src && MEDIA_TAGS.includes(name)) sources.push(src);
    },
  });
  return sources;
}

/** Such as transcripts, chapters and alternate enclosures. */
function bridgeElement(element: ForeignElement, bridging: Bridging): ForeignElement {
  return {
    ...element,
    attributes: element.attributes.map((attribute) =>
      ['url', 'uri'].includes(attribute.name)
        ? { ...attribute, value: bridging(attribute.value) ?? attribute.value }
        : attribute,
    ),
    children: element.children.map((child) =>
      typeof child === 'string' ? child : bridgeElement(child, bridging),
    ),
  };
}
