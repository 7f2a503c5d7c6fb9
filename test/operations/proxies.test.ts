import { describe, expect, it } from 'vitest';
import { postJson } from '../support/client.ts';
import { openShop } from '../support/shop.ts';

describe('listen.proxies', () => {
  it('says whose X-Forwarded-For is believed, so that a forged one dodges no limit', async () => {
    const shop = await openShop({ config: { limits: { checkouts_per_minute: 1 } } });
    // This process plays the nearest proxy. N differs between the two requests.
    for (const [proxies, forwarded, isLimited] of [
      [undefined, '203.0.113.N', false],
      [undefined, '198.51.100.N, 203.0.113.1', true],
      [undefined, '10.0.0.N, 203.0.113.1', true],
      [0, '203.0.113.N', true],
      [1, '198.51.100.N, 10.0.0.1', true],
      [2, '203.0.113.N, 192.0.2.1', false],
      ['192.0.2.0/24', '203.0.113.N', true],
      ['127.0.0.1', '198.51.100.N, 10.0.0.1', true],
      ['127.0.0.1, 192.0.2.0/24', '203.0.113.N, 192.0.2.1', false],
      [['127.0.0.0/8', '2001:db8::/32'], '198.51.100.N, 203.0.113.1, 2001:db8::1', true],
    ]) {
      await shop.restart({ listen: { proxies } });
      const ask = (n) =>
        postJson(
          `${shop.url}/api/om/checkout`,
          {},
          { headers: { 'x-forwarded-for': forwarded.replace('N', n) } },
        );
      expect([(await ask(1)).status, (await ask(2)).status], `${proxies}: ${forwarded}`).toEqual([
        400,
        isLimited ? 429 : 400,
      ]);
    }
    for (const proxies of [
      'true',
      11,
      '0.0.0.0/0',
      '10.0.0.0/33',
      'proxy.example.com',
      [1, '10.0.0.1'],
      ['10.0.0'],
    ])
      await expect(shop.restart({ listen: { proxies } })).rejects.toThrow(
        /listen\.proxies\S*: must be .*addresses/,
      );
  });
});
