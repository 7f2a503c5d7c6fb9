import { expect, it, onTestFinished } from 'vitest';
import { openReader } from '../../../packages/reader/src/index.ts';
import { startWallet } from '../../../packages/sandbox/src/lightning/index.ts';
import { postJson } from '../../support/client.ts';
import { run } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';
import { readerContext } from './support.ts';

const NODE = `02${'ab'.repeat(32)}`;
const sats = (amount) => ({ amount, currency: 'sats' });
const recipient = (account, split, more = '') =>
  `<v:recipient psp="lightning" account="${account}" split="${split}" ${more}/>`;

const feedPaying = (
  provider,
  address,
) => `<rss version="2.0" xmlns:v="http://purl.org/rss/modules/membership/">
<channel><title>Show</title><v:provider>${provider}</v:provider><v:authMethod>url-token</v:authMethod>
<v:value type="both" suggested="sats 100" unit="minute">
  ${recipient(address, 70, 'name="Host"')}${recipient(NODE, 20)}${recipient(NODE, 5, 'fee="true"')}
  <v:recipient psp="stripe" account="acct_1" split="10"/></v:value>
<item><guid>guest</guid><title>With a guest</title><v:value type="streaming" suggested="sats 60" unit="minute">
  ${recipient(address, 100)}<v:split startTime="600" duration="180" remotePercentage="80">${recipient(NODE, 100)}</v:split>
</v:value></item><item><guid>plain</guid><title>Plain</title></item></channel></rss>`;

async function followShow() {
  const service = await startWallet();
  onTestFinished(() => service.close());
  const show = await startOrigin(({ url }, response) =>
    url === '/feed' ? response.end(feedPaying(show.url, service.address)) : response.writeHead(404).end(),
  );
  const { path, fetch } = readerContext();
  const reader = openReader({ file: path, fetch });
  await reader.add(`${show.url}/feed`, { name: 'show' });
  const sent = [];
  const wallet = {
    async payInvoice(invoice, amount) {
      expect((await postJson(`${service.url}/pay`, { invoice })).status).toBe(200);
      sent.push(['invoice', amount]);
    },
    keysend: async (key, amount) => sent.push([key, amount]),
  };
  return { service, reader, path, wallet, sent };
}

const outcomes = (payments) => payments.map(({ status, reason }) => [status, reason].join(' ').trim());

it("pays each Lightning recipient their share through the caller's wallet, and says who was not paid", async () => {
  const { reader, wallet, sent } = await followShow();
  const terms = await reader.value('show', 'plain');
  expect(outcomes(await terms.pay(terms.tip(sats(1001)), wallet))).toEqual([
    'paid',
    'paid',
    'unpaid It is paid through stripe, not Lightning',
    'paid',
  ]);
  expect(sent).toEqual([
    ['invoice', 701],
    [NODE, 200],
    [NODE, 50],
  ]);
  await expect(terms.pay(terms.tip({ amount: 100, currency: 'USD' }), wallet)).rejects.toThrow('in sats');
});

it('never hands the wallet an invoice for another amount, and goes on after a payment that fails', async () => {
  const { reader, service, wallet, sent } = await followShow();
  const terms = await reader.value('show');
  await postJson(`${service.url}/next-invoice`, { kind: 'wrong-amount' });
  const keysend = () => Promise.reject(new Error('No route'));
  expect(outcomes(await terms.pay(terms.tip(), { ...wallet, keysend }))).toEqual([
    expect.stringMatching(/^unpaid .* gave an invoice for 70.001 sats, not 70$/),
    'failed No route',
    expect.stringContaining('unpaid'),
    'failed No route',
  ]);
  expect(sent).toEqual([]);
  const [, node] = await terms.pay(terms.tip(), { payInvoice: wallet.payInvoice });
  expect(node).toMatchObject({ status: 'unpaid', reason: expect.stringContaining('no keysend') });
});

it('does not let a feed on the web name a wallet service on this machine', async () => {
  const asked = [];
  const fetch = async (url) => {
    asked.push(new URL(url).host);
    return new Response(feedPaying('https://show.example', 'me@127.0.0.1:9'));
  };
  const reader = openReader({ file: readerContext().path, fetch });
  const terms = await reader.value((await reader.add('https://show.example/feed')).name);
  const [host] = await terms.pay(terms.tip(), { payInvoice: () => expect.unreachable() });
  expect([host.reason, new Set(asked)]).toEqual([
    'Its address leads to this machine',
    new Set(['show.example']),
  ]);
});

it("prints the split of an item's own value, with its time split", async () => {
  const { path, service } = await followShow();
  const { code, stdout } = await run([
    'reader',
    'value',
    'show',
    '1',
    '--at',
    '540',
    '--played',
    '120',
    '--state',
    path,
  ]);
  expect([code, stdout.replace(/ +/g, ' ')]).toEqual([
    0,
    `sats 72 ${service.address}\nsats 48 ${NODE}\nsats 120 in all\n`,
  ]);
});
