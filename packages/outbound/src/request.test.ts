import { expect, test } from 'vitest';
import { startOrigin } from '../../../test/support/origin.ts';
import { isLocal, isPrivateAddress, publicOnlyFetch, request } from './index.ts';

const answering = (_request, response) => response.end('x'.repeat(2048));
const redirectingTo = (location) =>
  startOrigin((_request, response) => response.writeHead(307, { location }).end());

test('only ordinary addresses on the internet are public', () => {
  const v4 = [
    '0.0.0.0',
    '10.1.2.3',
    '100.64.0.1',
    '127.8.8.8',
    '169.254.0.1',
    '172.31.0.1',
    '192.168.0.1',
    '224.0.0.1',
  ];
  const v6 = [
    '::',
    '::1',
    'fd00::1',
    'fe80::1',
    '::ffff:10.0.0.1',
    '::a00:1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
  ];
  expect([...v4, ...v6].filter((address) => !isPrivateAddress(address))).toEqual([]);
  expect(['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1'].filter(isPrivateAddress)).toEqual([]);
});

test.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])(
  'the guard refuses %s',
  async (host) => {
    const { url, requests } = await startOrigin(answering);
    const asked = request(url.replace('127.0.0.1', host), { fetch: publicOnlyFetch });
    await expect(asked).rejects.toMatchObject({ kind: 'private_address' });
    expect(requests).toEqual([]);
  },
);

test('the guard also sees where a redirect leads', async () => {
  const inner = await startOrigin(answering);
  const outer = await redirectingTo(inner.url);
  const guarded = (url, init) => (url.origin === outer.url ? fetch : publicOnlyFetch)(url, init);
  await expect(request(outer.url, { fetch: guarded })).rejects.toMatchObject({ kind: 'private_address' });
  expect(inner.requests).toEqual([]);
});

test('neither a credential nor a body follows a redirect to another origin', async () => {
  const other = await startOrigin(answering);
  const own = await redirectingTo(other.url);
  const credential = { origin: own.url, headersFor: () => ({ authorization: 'Bearer mine' }) };
  expect(await request(own.url, { credential })).toMatchObject({ status: 200 });
  expect(await request(own.url, { body: 'secret' })).toMatchObject({ status: 307 });
  expect(own.requests[0].headers.authorization).toBe('Bearer mine');
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test('each way of getting no answer has its kind', async () => {
  const kindOf = async (origin, options) =>
    request((await origin).url, options)
      .then((answer) => answer.bytes(1024))
      .catch(({ kind }) => kind);
  expect(await kindOf(startOrigin(answering))).toBe('too_large');
  expect(
    await kindOf(
      startOrigin((_request, response) => response.write('x')),
      { timeOut: 50 },
    ),
  ).toBe('timed_out');
  expect(await kindOf(startOrigin(answering), { signal: AbortSignal.abort() })).toBe('cancelled');
  expect(await kindOf(startOrigin(({ socket }) => socket.destroy()))).toBe('unreachable');
  expect(await kindOf(redirectingTo('/'))).toBe('bad_url');
  expect(await kindOf(redirectingTo('mailto:ann@a.example'))).toBe('bad_url');
});

test('knows a local URL by how it is written', () => {
  const local = ['127.1', '[::1]', '192.168.1.2', 'localhost.', 'nas', 'nas.local', 'a.home.arpa'];
  const others = ['example.com', 'localhost.example.com', '127.0.0.1.example.com', 'local.example.'];
  expect([...local, ...others].filter((host) => isLocal(new URL(`http://${host}/`)))).toEqual(local);
});
