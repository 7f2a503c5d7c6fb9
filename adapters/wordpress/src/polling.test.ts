import { DAY, HOUR, MINUTE } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { gmt, manyPosts, NOW, post, startStandIn, upload } from './testing/stand-in.ts';

async function polled(posts) {
  const site = await startStandIn(posts);
  let content = await site.load();
  const pollAfter = async (time) => {
    site.now += time;
    site.calls.length = 0;
    content = await site.load(content);
    return content.items;
  };
  const textsAskedFor = () => {
    const calls = site.calls.filter(({ _fields }) => _fields?.includes('content'));
    return [...new Set(calls.flatMap(({ include }) => include.split(',')))];
  };
  return { site, pollAfter, textsAskedFor };
}

describe('polling a large site', () => {
  it('takes five requests while nothing changes, and reads only the text of a post that did', async () => {
    const { site, pollAfter, textsAskedFor } = await polled(manyPosts(300));
    await pollAfter(5 * MINUTE);
    expect(site.calls).toHaveLength(5);
    site.posts[0] = post(1, { html: 'Revised.', modified_gmt: gmt(site.now) });
    expect((await pollAfter(5 * MINUTE)).at(-1).content).toBe('Revised.');
    expect(textsAskedFor()).toEqual(['1']);
  });

  it('sees an old post go while another comes out on schedule', async () => {
    const scheduled = post(0, { status: 'future', date_gmt: gmt(NOW + MINUTE), id: 999 });
    const { site, pollAfter } = await polled([...manyPosts(300), scheduled]);
    site.posts[0].status = 'draft';
    scheduled.status = 'publish';
    const items = await pollAfter(5 * MINUTE);
    expect([items[0].title, items.at(-1).title]).toEqual(['Post 0', 'Post 2']);
  });

  it('sees a second edit within the same second', async () => {
    const { site, pollAfter } = await polled([post(1, { modified_gmt: gmt(NOW) })]);
    site.posts[0] = post(1, { html: 'Revised.', modified_gmt: gmt(NOW) });
    expect(await pollAfter(5 * MINUTE)).toMatchObject([{ content: 'Revised.' }]);
  });

  it('holds back a private post until its date', async () => {
    const { pollAfter } = await polled([post(1, { status: 'private', date_gmt: gmt(NOW + 7 * MINUTE) })]);
    expect(await pollAfter(5 * MINUTE)).toEqual([]);
    expect(await pollAfter(5 * MINUTE)).toHaveLength(1);
  });

  it('sees a file that was attached to an unchanged post', async () => {
    const { site, pollAfter } = await polled([post(1)]);
    site.uploads.push(upload(2, 'https://site.example/1.mp3', 1));
    expect(await pollAfter(5 * MINUTE)).toMatchObject([{ enclosures: [{ length: 5000 }] }]);
  });

  it('sees a renamed tag within an hour, and a text that changed without its post within a day', async () => {
    const { site, pollAfter, textsAskedFor } = await polled([post(1, { tags: [1] })]);
    site.tags[0].name = 'Patrons';
    site.posts[0].content.rendered = 'Revised.';
    expect(await pollAfter(HOUR)).toMatchObject([{ categories: [{ term: 'Patrons' }] }]);
    expect(textsAskedFor()).toEqual([]);
    expect(await pollAfter(DAY - HOUR)).toMatchObject([{ content: 'Revised.' }]);
  });
});
