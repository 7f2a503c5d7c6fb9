import { describe, expect, it } from 'vitest';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

const offer = (id, amount, more = '', period = 'P1M') =>
  `<m:offer id="${id}" tier="${id}"><m:price amount="${amount}" currency="USD" period="${period}"/><m:checkout psp="stripe" price_id="p_${id}"/>${more}</m:offer>`;
const prorated = (policy) => `<m:proration>${policy}</m:proration>`;

async function theirShop({ items = '', held = { tier_id: 'small' } } = {}) {
  const publisher = await mockPublisher((url) => ({
    '/feed': theirFeed(
      url,
      items,
      `<m:authMethod>url-token</m:authMethod><m:gift offer="small" redeemable_via="${url}/presents"/>
      <m:tier id="small">Small<m:includes feature="audio"/></m:tier>
      ${offer('small', '10.00')}${offer('trial', '10.00', '<m:trial days="7"/>')}${offer('yearly', '100.00', prorated('daily'), 'P1Y')}
      ${['none', 'daily', 'immediate', 'psp-default'].map((policy) => offer(policy, '41.00', prorated(policy))).join('')}`,
    ),
    '/.well-known/open-membership': {
      provider: url,
      feed_urls: [`${url}/feed`],
      revocation: { policy: 'chargeback-revocation' },
      payments: {
        checkout_endpoint: `${url}/buy`,
        status_endpoint: `${url}/status`,
        manage_endpoint: `${url}/manage`,
      },
    },
    '/buy': { redirect_to: `${url}/pay`, session_id: 'session' },
    '/status': { active: true, feed_url: `${url}/feed?token=secret`, expires_in: null, ...held },
  }));
  const clock = { now: Date.parse('2030-01-31T00:00:00Z') };
  const { reader } = newReader({ now: () => clock.now });
  await reader.add(`${publisher.url}/feed`);
  const start = async () => (await reader.order('theirs', 'small')).accept();
  return { ...publisher, reader, clock, start, join: async () => reader.collect((await start()).id) };
}

describe("at another publisher's shop", () => {
  it('states what is not stated, and orders nothing before the terms are accepted', async () => {
    const { reader, requests, routes } = await theirShop();
    const order = await reader.order('theirs', 'trial');
    expect(order.price.tax).toBe('not-stated');
    expect(order.terms.join('\n')).toMatch(
      /tax not stated.*Trial: 7 days.*chargeback.*Grace: none.*IP address/s,
    );
    expect(requests.map(({ method }) => method)).not.toContain('POST');
    routes['/buy'].redirect_to = 'file:///pay';
    await expect(order.accept()).rejects.toThrow('no http or https page');
    expect(JSON.parse(requests.at(-1).body)).toMatchObject({
      offer_id: 'trial',
      psp: 'stripe',
      price_id: 'p_trial',
    });
    expect(await reader.checkouts()).toEqual([]);
  });

  it('polls through an outage, and keeps a checkout through nonsense until it is settled', async () => {
    const { reader, routes, start } = await theirShop();
    const paid = routes['/status'];
    const { id } = await start();
    routes['/status'] = { hello: 'world' };
    await expect(reader.collect(id)).rejects.toThrow('The checkout is kept');
    routes['/status'] = { active: false };
    expect(await reader.collect(id, { signal: AbortSignal.abort() })).toEqual({ status: 'pending' });
    await reader.remove('theirs');
    const failures = [503, 404];
    routes['/status'] = (_, response) =>
      failures.length > 0 ? response.writeHead(failures.shift()).end() : paid;
    expect(await reader.collect(id)).toEqual({ status: 'active' });
    expect(await reader.list()).toMatchObject([{ method: 'url-token', tiers: ['small'] }]);

    routes['/status'] = (_, response) => response.writeHead(410).end();
    expect(await reader.collect((await start()).id)).toEqual({ status: 'ended' });
    expect(await reader.checkouts()).toEqual([]);
  });

  it('does not let someone who orders again after an interruption pay twice', async () => {
    const { reader, routes, requests, clock, start } = await theirShop();
    const paid = routes['/status'];
    const sessions = () => requests.filter(({ url }) => url === '/buy').length;
    routes['/status'] = { status: 'pending' };
    const first = await start();
    expect((await reader.order('theirs', 'small')).terms.at(-1)).toContain(`checkout ${first.id}`);
    expect(await start()).toEqual(first);
    routes['/status'] = (_, response) => response.writeHead(503).end();
    await expect(start()).rejects.toThrow('nothing new was ordered');
    routes['/status'] = paid;
    await expect(start()).rejects.toThrow('was paid, and is now collected');
    expect([sessions(), await reader.checkouts()]).toEqual([1, []]);
    expect(await reader.list()).toMatchObject([{ tiers: ['small'] }]);

    routes['/status'] = { status: 'pending' };
    await start();
    await (await reader.order('theirs', 'yearly')).accept();
    clock.now += 3_600_000;
    await start();
    expect(sessions()).toBe(4);
  });

  it('asks for credentials that may come only once when it is able to keep them', async () => {
    const { url, reader, routes, requests, start } = await theirShop();
    const { id } = await start();
    const { '/feed': feed, '/.well-known/open-membership': discovery } = routes;
    routes['/feed'] = theirFeed(`${url}/another`, '');
    await expect(reader.collect(id)).rejects.toThrow('no longer names the provider');
    routes['/feed'] = feed;
    routes['/.well-known/open-membership'] = (_, response) => response.writeHead(503).end();
    await expect(reader.collect(id, { timeout: 0 })).rejects.toThrow('The checkout is kept');
    expect(requests.map(({ url }) => url).join()).not.toContain('/status');
    routes['/.well-known/open-membership'] = discovery;
    expect(await reader.collect(id)).toEqual({ status: 'active' });
  });

  it('keeps a membership that works when a paid checkout has grown too old to yield another', async () => {
    const { url, reader, routes, start, join } = await theirShop();
    await join();
    Object.assign(routes['/.well-known/open-membership'], {
      auth_methods: ['bearer'],
      token_endpoint: `${url}/token`,
    });
    routes['/status'] = { active: true };
    routes['/token'] = (_, response) => response.writeHead(400).end('{"error": "invalid_grant"}');
    const { id } = await start();
    await expect(reader.collect(id)).rejects.toThrow('Do not pay again');
    expect(await reader.list()).toMatchObject([{ method: 'url-token', tiers: ['small'], itemCount: 0 }]);
    routes['/token'] = { access_token: 'fresh', token_type: 'Bearer' };
    expect(await reader.collect(id)).toEqual({ status: 'active' });
    expect(await reader.list()).toMatchObject([{ method: 'bearer', itemCount: 0 }]);
  });

  it("does not take a busy publisher for one that has dropped the buyer's sign-in", async () => {
    const { url, reader, routes, clock, start, join } = await theirShop({
      held: { token: 'first', refresh_token: 'next', expires_in: 60 },
    });
    routes['/.well-known/open-membership'].token_endpoint = `${url}/token`;
    await join();
    clock.now += 3_600_000;
    routes['/token'] = (_, response) => response.writeHead(429).end();
    await expect(start()).rejects.toThrow('429');
    await expect(reader.quoteUpgrade('theirs', 'daily')).rejects.toThrow('429');
    expect(await reader.checkouts()).toEqual([]);
  });

  it('does not forget a membership along with another feed that names its provider', async () => {
    const { url, reader, join } = await theirShop();
    await join();
    const other = await mockPublisher(() => ({ '/feed': theirFeed(url, '') }));
    await reader.add(`${other.url}/feed`, { name: 'other' });
    await expect(reader.remove('other', { forget: true })).rejects.toThrow('"theirs" is read with the same');
    await reader.remove('other');
    expect(await reader.list()).toMatchObject([{ name: 'theirs', method: 'url-token' }]);
  });

  it('estimates a change of plan by each policy, and leaves the change to the billing page', async () => {
    const { url, reader, clock, join } = await theirShop();
    await expect(reader.quoteUpgrade('theirs', 'daily')).rejects.toThrow('name your current offer');
    await join();
    // Ten days are left of the 31 from 28 February to 31 March.
    clock.now = Date.parse('2030-03-21T09:00:00Z');
    for (const [to, due, starts, next] of [
      ['none', 0, '03-31', '2030-03-31'],
      ['daily', 1000, '03-21', '2030-03-31'],
      ['psp-default', 1000, '03-21', '2030-03-31'],
      ['immediate', 4100, '03-21', '2030-04-21'],
      ['yearly', 9677, '03-21', '2031-03-21'],
    ]) {
      const { isEstimate, dueNow, startsAt, nextCharge } = await reader.quoteUpgrade('theirs', to);
      const days = [startsAt.toISOString().slice(5, 10), nextCharge.at.toISOString().slice(0, 10)];
      expect([isEstimate, dueNow.amount, ...days], to).toEqual([true, due, starts, next]);
    }
    const quote = await reader.quoteUpgrade('theirs', 'daily', {
      current: { offer: 'trial', since: new Date(clock.now) },
    });
    expect(quote.dueNow.amount).toBe(3100);
    expect(quote.terms.join()).toContain('This is an estimate');
    expect(await quote.accept()).toEqual({ changed: false, url: `${url}/manage` });
  });

  it.each([
    [{ tier_id: 'small' }, [undefined, 'tier', undefined, 'feature', 'group', undefined]],
    [
      { tier_id: 'small', group_id: 'team' },
      ['individual', 'individual', 'individual', 'individual', undefined, 'group'],
    ],
  ])('says which items %j opens', async (held, reasons) => {
    const terms = [
      'tier="small"',
      'tier="big"',
      'feature="audio"',
      'feature="video"',
      'scope="group" group="team"',
      'scope="either" tier="small" group="family"',
    ];
    const early =
      '<m:window until="2031-01-01T00:00:00Z" tier="big">locked</m:window><m:access tier="small">locked</m:access>';
    const item = (om, index) => theirItem(index, `<description>Words</description>${om}`);
    const items = [...terms.map((each) => `<m:access ${each}>locked</m:access>`), early].map(item).join('');
    const { reader, join } = await theirShop({ items, held });
    await join();
    const verdicts = (await reader.items('theirs')).map(({ access }) => access);
    expect(verdicts.pop().changesAt).toEqual(held.group_id ? undefined : new Date('2031-01-01'));
    expect(verdicts.map(({ reason }) => reason)).toEqual(reasons);
  });

  it("redeems a gift by GET, and never for a publisher who only claims another's address", async () => {
    const { url, reader, routes, requests } = await theirShop();
    const other = await mockPublisher(() => ({ '/presents': { token: 'not theirs' } }));
    routes['/.well-known/open-membership'].gifts = { redeemable_via: `${other.url}/presents` };
    const foreign = await reader.keepGift({ link: `${other.url}/presents?code=abc` });
    await expect(reader.redeem(foreign.id)).rejects.toThrow('No publisher was found');
    await reader.discardGift(foreign.id);

    routes['/presents'] = (request, response) =>
      request.method === 'GET' ? { ok: true } : response.writeHead(405).end();
    const { id } = await reader.keepGift({ link: `${url}/presents?code=abc` });
    expect(await reader.redeem(id)).toMatchObject({ feed: { name: 'theirs' }, isReadable: false });
    expect(requests.at(-1).url).toBe('/presents?token=abc');
    expect(await reader.gifts()).toEqual([]);
  });
});
