import { describeFile, Html, html, htmlParser, type Recording } from '@open-membership/core';
import type { Parser } from 'htmlparser2';

const CARD_CLASS = /\bkg-(audio|video)-card\b/;

/** An audio or video card, and where it stands in the markup. */
interface Card {
  kind: string;
  start: number;
  end: number;
  url?: string;
  /** A video that plays in a loop without sound or controls, as a moving picture. */
  isLoop?: boolean;
  /** The markup inside each of the card's parts. */
  parts: Partial<Record<Part, string>>;
}

type Part = 'title' | 'duration' | 'caption';

/** The files of the audio and video cards, in order and each once. */
export function recordingsIn(markup: string): Recording[] {
  const recordings = new Map<string, Recording>();
  for (const { kind, url, isLoop, parts } of cardsIn(markup)) {
    if (url === undefined || isLoop || recordings.has(url)) continue;
    recordings.set(url, { enclosure: { url, type: typeOf(url, kind) }, duration: secondsIn(parts.duration) });
  }
  return [...recordings.values()];
}

/** Ghost's players are kilobytes of buttons that work only with its scripts. */
export function withPlainPlayers(markup: string): string {
  return replaceCards(markup, ({ kind, url, parts }) => {
    const caption = (parts.caption ?? parts.title)?.trim();
    const player = url !== undefined && html`<${kind} controls preload="none" src="${url}"></${kind}>`;
    return html`<figure>${player}${caption && html`<figcaption>${new Html(caption)}</figcaption>`}</figure>`
      .markup;
  });
}

export function withoutPlayers(markup: string): string {
  return replaceCards(markup, () => '');
}

function replaceCards(markup: string, replacement: (card: Card) => string): string {
  let result = '';
  let copiedUpTo = 0;
  for (const card of cardsIn(markup)) {
    result += markup.slice(copiedUpTo, card.start) + replacement(card);
    copiedUpTo = card.end;
  }
  return result + markup.slice(copiedUpTo);
}

function cardsIn(markup: string): Card[] {
  if (!CARD_CLASS.test(markup)) return [];
  const cards: Card[] = [];
  let card: Card | undefined;
  /** The elements that are open in the card, the card itself first. */
  const open: { part?: Part; contentStart: number }[] = [];
  const parser: Parser = htmlParser({
    onopentag(name, { class: classes = '', src = '', loop }) {
      const kind = CARD_CLASS.exec(classes)?.[1];
      if (kind) card ??= { kind, start: parser.startIndex, end: markup.length, parts: {} };
      if (!card) return;
      open.push({ part: partOf(name, classes), contentStart: parser.endIndex + 1 });
      if (name !== card.kind || !/^https?:\/\//i.test(src)) return;
      card.url = URL.parse(src)?.href;
      card.isLoop = loop !== undefined;
    },
    onclosetag() {
      const element = open.pop();
      if (!card || !element) return;
      if (element.part) card.parts[element.part] = markup.slice(element.contentStart, parser.startIndex);
      if (open.length > 0) return;
      cards.push({ ...card, end: parser.endIndex + 1 });
      card = undefined;
    },
  });
  parser.end(markup);
  return cards;
}

function partOf(name: string, classes: string): Part | undefined {
  if (name === 'figcaption') return 'caption';
  return /\bkg-(?:audio|video)-(title|duration)\b/.exec(classes)?.[1] as Part | undefined;
}

/** The card says whether it is sound or film, where an ending such as .mp4 or .ogg could be either. */
function typeOf(url: string, kind: string): string {
  const format = /^(?:audio|video|application(?=\/mp4))\/(.+)/.exec(describeFile({ url }, '').type)?.[1];
  return `${kind}/${format ?? (kind === 'audio' ? 'mpeg' : 'mp4')}`;
}

/** An audio card has seconds with a fraction, and a video card minutes and seconds. */
function secondsIn(duration = ''): string | undefined {
  const seconds = Math.round(duration.split(':').reduce((sum, part) => sum * 60 + Number(part), 0));
  return Number.isSafeInteger(seconds) && seconds > 0 ? String(seconds) : undefined;
}
