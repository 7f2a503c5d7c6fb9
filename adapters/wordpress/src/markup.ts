import { describeFile, type Enclosure, htmlParser, htmlToText, scanHtml } from '@open-membership/core';
import { decodeHTMLAttribute, escapeAttribute } from 'entities';

/** It may carry the words of its link: `<!--more Read on-->`. */
export const MORE_TAG = /<!--more(?:\s[^>]{0,1000})?-->/;

const TAG_WITH_URL = /<(?:a|img|audio|video|source|track|iframe)\s[^<>]*>/gi;
const URL_ATTRIBUTE = /(\s(?:href|src|poster)=)(?:"([^"]*)"|'([^']*)')/gi;
const PLAYER = /<(audio|video)\b.*?(?:<\/\1>|$)/gis;
const OLD_BROWSER_SCRIPT = /<!--\[if lt IE 9\]><script>[^<]*<\/script><!\[endif\]-->/g;

/** Makes rendered content fit for a feed, and the same whichever posts it was rendered with. */
export function tidy(rendered: string, pageUrl: string): string {
  const tidyAttribute = (whole: string, name: string, double?: string, single?: string): string => {
    const typed = decodeHTMLAttribute(double ?? single ?? '');
    const isRelative = !/^(#|$)/.test(typed) && !URL.canParse(typed);
    const url = isRelative ? (URL.parse(typed, pageUrl)?.href ?? typed) : typed;
    return url === typed ? whole : `${name}"${escapeAttribute(url)}"`;
  };
  return rendered
    .replace(OLD_BROWSER_SCRIPT, '')
    .replace(TAG_WITH_URL, (tag) => withoutPlayerNumber(tag).replace(URL_ATTRIBUTE, tidyAttribute))
    .trim();
}

/** The [audio] and [video] shortcodes number their players, in the id and in the file's URL. */
function withoutPlayerNumber(tag: string): string {
  if (!/^<(audio|video|source)/i.test(tag)) return tag;
  return tag.replace(/ id="(?:audio|video)-\d+-\d+"|(?:\?|&(?:amp;|#038;)?)_=\d+(?=")/g, '');
}

/** Without players, whose files stay gated. Empty where nothing else stands before the tag. */
export function previewBeforeMoreTag(content: string): string | undefined {
  const end = content.search(MORE_TAG);
  if (end < 0) return undefined;
  const opening = content
    .slice(0, end)
    .replace(PLAYER, '')
    .replace(/<figure[^<>]*>\s*<\/figure>/g, '')
    .replace(/<p>\s*$/, '')
    .trim();
  return htmlToText(opening) === '' && !/<img\s/i.test(opening) ? '' : opening + closingTagsFor(opening);
}

function closingTagsFor(markup: string): string {
  const closed: string[] = [];
  const parser = htmlParser({ onclosetag: (name) => closed.push(`</${name}>`) });
  parser.write(markup);
  const closedWithin = closed.length;
  parser.end();
  return closed.slice(closedWithin).join('');
}

/** The file of each player; without players, the audio files that it links to, as in WordPress's own feed. */
export function audioIn(content: string): Enclosure[] {
  const played: Enclosure[] = [];
  const linked: Enclosure[] = [];
  let playerNeedsFile = false;
  scanHtml(content, {
    open: (name, { src, href, type }) => {
      if (name === 'audio') playerNeedsFile = true;
      if (playerNeedsFile && src && (name === 'audio' || name === 'source')) {
        // A player's URL need not name a file, and apps play only what claims to be audio.
        played.push({ url: src, type: audioTypeOf({ url: src, type }) ?? 'audio/mpeg' });
        playerNeedsFile = false;
      }
      const linkedType = name === 'a' && href && audioTypeOf({ url: href });
      if (linkedType) linked.push({ url: href, type: linkedType });
    },
    close: (name) => {
      if (name === 'audio') playerNeedsFile = false;
    },
  });
  const files = (played.length > 0 ? played : linked).filter(({ url }) => /^https?:\/\//i.test(url));
  return [...new Map(files.map((file) => [file.url, file])).values()];
}

function audioTypeOf(file: Enclosure): string | undefined {
  const { type } = describeFile(file, '');
  return type.startsWith('audio/') ? type : undefined;
}
