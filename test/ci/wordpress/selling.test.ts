import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { accessOf, buy, eventually, getFeed, refusal } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';
import { AUDIO_FILE, startWordPress } from './site.ts';

let site = null;
beforeAll(async () => {
  site = await startWordPress({ path: '/blog', permalinks: '/%postname%/' });
});
afterAll(() => site?.stop());

function openShopOnSite(refresh = '1 hour') {
  const { url, user, applicationPassword } = site.login();
  const login = { url, user, application_password: applicationPassword };
  const source = { type: 'wordpress', ...login, post_types: ['post', 'episode'], refresh };
  const rules = [
    { category: 'Founders & friends', tier: 'founding' },
    { category: 'Bonus', tier: 'paid' },
  ];
  return openShop({ config: { source, rules }, files: {} });
}

describe('selling the posts of a real WordPress, in a subfolder and with pretty permalinks', () => {
  it('gives a member a paid post and its audio in full, and a stranger only the preview', async () => {
    const { url } = await openShopOnSite();
    const member = await buy(url);
    const paid = (await getFeed(member.feed_url)).item('Paid');
    expect(paid.content).toMatch(/A teaser\..*Paid words\./s);
    const audioUrl = paid.enclosures[0].url;
    expect(Buffer.from(await (await fetch(audioUrl)).arrayBuffer()).equals(readFileSync(AUDIO_FILE))).toBe(
      true,
    );
    expect(await refusal(fetch(audioUrl.replace(`${member.feed_token}/`, '')))).toEqual([
      401,
      'authentication_required',
    ]);

    for (const extension of ['xml', 'atom', 'json', 'rdf']) {
      const forStrangers = await getFeed(`${url}/feed/om/main.${extension}`);
      expect(forStrangers.titles).toHaveLength(239);
      expect(forStrangers.item('Paid')).toMatchObject({ link: `${url}/subscribe`, enclosures: [] });
      expect(forStrangers.item('Paid').om.preview).toContain('A teaser.');
      expect(forStrangers.item('Free').link).toBe(`${site.url}/free/`);
      expect(forStrangers.text).not.toMatch(/(Paid|Classic|Protected|Diary|Letter|Pilot|Staff|Unseen) words/);
      const forMember = await getFeed(`${member.feed_url}main.${extension}`);
      expect(forStrangers.text + forMember.text).not.toMatch(
        /(paid|classic|protected|pilot)-audio|open-sesame|Privé/,
      );
    }
  });

  it('picks the tier by category, and warns of a gated post that WordPress shows to everyone', async () => {
    const { url, log } = await openShopOnSite();
    const supporter = await buy(url);
    const founder = await buy(url, { offer_id: 'founding-yearly' }, { email: 'founder@example.com' });
    expect([await accessOf(supporter, 'Letter'), await accessOf(founder, 'Letter')]).toEqual([
      'preview',
      'full',
    ]);
    expect(JSON.stringify(log.lines)).toMatch(
      new RegExp(`NOT PROTECTED: a rule gates ..Leaky.*${site.url}/leaky/`),
    );
  });

  it('serves feeds without a request to WordPress', async () => {
    const { url } = await openShopOnSite();
    const before = await site.requests();
    expect(before.length).toBeGreaterThan(0);
    const member = await buy(url);
    for (let round = 0; round < 5; round++)
      await Promise.all([`${url}/feed/om/`, member.feed_url].map((feed) => getFeed(feed)));
    expect(await site.requests()).toEqual(before);
  });

  it('follows a post as it is published, made private and unpublished', async () => {
    const { url } = await openShopOnSite('1 second');
    const member = await buy(url);
    const readers = [{ feed_url: `${url}/feed/om/` }, member];
    const { id } = await site.edit('POST', '/wp/v2/posts', { title: 'New', content: 'New words.' });
    for (const [status, ...access] of [
      ['publish', 'full', 'full'],
      ['private', 'preview', 'full'],
      ['draft', 'withdrawn', 'withdrawn'],
    ]) {
      await site.edit('POST', `/wp/v2/posts/${id}`, { status });
      const seen = () => Promise.all(readers.map((reader) => accessOf(reader, 'New')));
      await eventually(async () => expect(await seen()).toEqual(access), 60_000);
    }
  });
});
