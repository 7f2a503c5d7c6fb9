import { buyTeam } from '../../groups/support.ts';
import { bearer } from '../../support/client.ts';
import { startOrigin } from '../../support/origin.ts';
import { LISTENING, SHOW, syncApp } from '../../support/portcast.ts';
import { newAddress, newMember } from './browser-samples.ts';

// What a company's directory sends by SCIM, and a listener's app by PortCast.

export async function scimSamples(shop) {
  const { scim, scimToken } = await buyTeam(shop, 500, newAddress());
  const call = (method, path, json) => ({
    method,
    url: `${shop.url}/scim/v2${path}`,
    json,
    ...bearer(scimToken),
  });
  const user = (email = newAddress()) => ({
    userName: email,
    externalId: email,
    active: true,
    name: { givenName: 'Ada' },
    emails: [{ value: email, type: 'work', primary: true }],
  });
  const create = async (type, resource) => `/${type}/${(await scim('POST', `/${type}`, resource)).body.id}`;
  const value = (await create('Users', user())).split('/').at(-1);
  const group = () => ({ displayName: newAddress(), members: [{ value }] });
  const kinds = {
    Users: [
      user,
      'emails[type eq "work"].value',
      newAddress(),
      'userName sw "p" and not (emails[type eq "home"] or meta.created gt "2020-01-01T00:00:00Z")',
    ],
    Groups: [group, 'members', [{ value }], `displayName eq "a" or members eq "${value}"`],
  };
  const descriptions = [
    'ServiceProviderConfig',
    'Schemas',
    'ResourceTypes',
    'ResourceTypes/User',
    'Schemas/urn:ietf:params:scim:schemas:core:2.0:User',
  ];
  const samples = descriptions.map((path) => call('GET', `/${path}`));
  for (const [type, [make, path, value, filter]] of Object.entries(kinds)) {
    const resource = make();
    const one = await create(type, resource);
    samples.push(
      call('GET', `/${type}?${new URLSearchParams({ filter, startIndex: '1', count: '2' })}`),
      call('GET', `${one}?attributes=name.givenName,members&excludedAttributes=meta`),
      () => call('POST', `/${type}`, make()),
      call('PUT', one, resource),
      call('PATCH', one, {
        Operations: [
          { op: 'replace', path, value },
          { op: 'add', value: { externalId: type } },
        ],
      }),
      async () => call('DELETE', await create(type, make())),
    );
  }
  return samples;
}

export async function portcastSamples(shop) {
  const app = await syncApp(shop, (await newMember(shop)).browser);
  const receiver = await startOrigin((_request, response) => response.end());
  const call = (method, path, json) => ({
    method,
    url: `${shop.url}/portcast/v1${path}`,
    json,
    ...bearer(app.tokens.access_token),
  });
  const { episodes, queue } = LISTENING;
  const bookmark = (bookmarkId) => ({
    bookmarkId,
    episodeRef: { guid: 'owl-1' },
    atSeconds: 5,
    note: 'Here',
    createdAt: SHOW.updatedAt,
  });
  const webhook = { url: `${receiver.url}/hook`, events: ['subscription.added'], secret: 's'.repeat(32) };
  const preferences = { global: { playbackRate: 1.5 }, perFeed: { [SHOW.feedUrl]: { skipIntroSeconds: 5 } } };
  const show = `/subscriptions/${encodeURIComponent(SHOW.feedUrl)}`;
  const bookmarks = [bookmark('a'), bookmark('b')];
  await app.call('POST', '/import', { ...LISTENING, bookmarks });
  const { nextCursor } = await (await app.call('GET', '/bookmarks?limit=1')).json();
  let made = 0;
  return [
    call('GET', `/bookmarks?limit=1&cursor=${nextCursor}`),
    call('GET', show),
    call('PUT', show, SHOW),
    call('POST', '/import', {
      ...LISTENING,
      bookmarks,
      preferences,
      extensions: { 'org.example': { a: 1 } },
    }),
    call('POST', '/episodes', { episodes }),
    call('POST', '/bookmarks', bookmark('c')),
    call('PUT', '/queue', { queue }),
    call('PUT', '/preferences', preferences),
    ...[
      '/export',
      '/queue',
      '/preferences',
      '/webhooks',
      '/subscriptions?limit=5',
      `/episodes?since=${new Date().toISOString()}`,
    ].map((path) => call('GET', path)),
    async () => {
      await app.call('POST', '/bookmarks', bookmark(`d${++made}`));
      return call('DELETE', `/bookmarks/d${made}`);
    },
    call('DELETE', show),
    async () =>
      call('DELETE', `/webhooks/${(await (await app.call('POST', '/webhooks', webhook)).json()).webhookId}`),
    async () => {
      await app.call('DELETE', '/data');
      return call('POST', '/webhooks', webhook);
    },
    call('DELETE', '/data'),
  ];
}
