import { newId } from './stand-in.ts';

export const MARKER = '<!--members-only-->';

let lastSave = Date.UTC(2026, 0, 1);
/** A second later at each call. */
export function savedNow() {
  lastSave += 1000;
  return new Date(lastSave).toISOString();
}

/** A published post, as the Admin API has it. */
export function post(title, more = {}) {
  const id = newId();
  const html = more.html ?? `<p>The text of ${title}.</p>`;
  return {
    id,
    title,
    html,
    status: 'published',
    visibility: 'public',
    url: `https://notes.example/${id}/`,
    excerpt: html.slice(0, 500),
    custom_excerpt: null,
    feature_image: null,
    published_at: '2026-01-01T00:00:00.000Z',
    updated_at: savedNow(),
    tiers: [{ slug: 'free' }, { slug: 'gold' }],
    tags: [],
    authors: [{ name: 'Ada', email: 'ada@notes.example' }],
    ...more,
  };
}

export function tag(name, slug) {
  return { name, slug, visibility: name.startsWith('#') ? 'internal' : 'public' };
}

export function audioCard(url, seconds = 61.4) {
  return `<div class="kg-card kg-audio-card"><img src="" class="kg-audio-thumbnail"><div class="kg-audio-player-container"><audio src="${url}"></audio><div class="kg-audio-title">Dawn &amp; dusk</div><div class="kg-audio-player"><button><svg><path d="M0 0"/></svg></button><div class="kg-audio-time">/<span class="kg-audio-duration">${seconds}</span></div><input type="range"></div></div></div>`;
}

export function videoCard(url, attributes = '') {
  return `<figure class="kg-card kg-video-card"><div class="kg-video-container"><video src="${url}" ${attributes}></video><div class="kg-video-player"><span class="kg-video-duration">75:03</span></div></div><figcaption>The <b>ford</b></figcaption></figure>`;
}

export function gatedBlock(nonMember, segment, markup) {
  return `<!--kg-gated-block:begin nonMember:${nonMember} memberSegment:"${segment}" -->${markup}<!--kg-gated-block:end-->`;
}
