import { expect, it } from 'vitest';
import { documentOf, saved, urlToken } from './portability-support.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

const gated = (level, tier, more) =>
  `<m:access tier="${tier}">${level}</m:access><m:preview>Teaser</m:preview>${more}`;
const WHOLE = '<content:encoded>Whole</content:encoded>';

/** A member whose imported file still says that they have the small tier. */
async function movedIn(itemsAt, routes = {}) {
  const publisher = await mockPublisher((url) => ({
    '/feed/om/s3cr3t/': theirFeed(
      url,
      itemsAt(url)
        .map((item, index) => theirItem(index, item))
        .join(''),
    ),
    '/.well-known/open-membership': { spec_version: '0.4', provider: url, auth_methods: ['url-token'] },
    ...routes,
  }));
  const { reader } = newReader();
  const memberships = [urlToken(publisher.url, { entitlements: { tiers: ['small'] } })];
  expect((await reader.importMemberships(saved(documentOf({ memberships })))).results).toMatchObject([
    { status: 'imported' },
  ]);
  const [{ name, tiers }] = await reader.list();
  expect(tiers).toEqual(['small']);
  return { ...publisher, reader, name };
}

const outcomes = (items) => items.map(({ html, access }) => `${html} ${access.reason ?? 'open'}`);

it('shows what the publisher served, whatever an imported file says of the tier', async () => {
  const { reader, name } = await movedIn(
    (url) => [
      gated('preview', 'big', WHOLE),
      gated('locked', 'big', '<description>Whole</description>'),
      gated('locked', 'big', `<enclosure url="${url}/a.mp3" type="audio/mpeg"/>`),
      gated('preview', 'big', `${WHOLE}<m:unlock>${url}/down</m:unlock>`),
      gated('preview', 'big', '<description>Teaser</description>'),
      gated('preview', 'big', `<enclosure url="${url}/teaser.mp3" type="audio/mpeg"/>`),
    ],
    { '/down': (_, response) => response.writeHead(503).end() },
  );
  const expected = ['Whole open', 'Whole open', ' open', 'Whole open', 'Teaser tier', 'Teaser tier'];
  expect(outcomes(await reader.items(name))).toEqual(expected);
  const oneByOne = await Promise.all(expected.map((_, index) => reader.read(name, index + 1)));
  expect(outcomes(oneByOne)).toEqual(expected);
});

it('asks once for a tier that it thinks the member lacks, and unlocks the rest if it was wrong', async () => {
  const { reader, name, routes, requests } = await movedIn(
    (url) => [
      gated('preview', 'small', WHOLE),
      ...Array(3).fill(gated('preview', 'big', `<m:unlock>${url}/unlock</m:unlock>`)),
    ],
    { '/unlock': (_, response) => response.writeHead(403).end() },
  );
  expect(outcomes(await reader.items(name))).toEqual(['Whole open', ...Array(3).fill('Teaser tier')]);
  expect(requests.filter(({ url }) => url.startsWith('/unlock'))).toHaveLength(1);

  routes['/unlock'] = (_, response) => response.setHeader('content-type', 'text/html').end('Whole');
  expect(outcomes(await reader.items(name))).toEqual(Array(4).fill('Whole open'));
});
