import { expect, it, onTestFinished } from 'vitest';
import { openReader } from '../../../packages/reader/src/index.ts';
import { startWallet } from '../../../packages/sandbox/src/lightning/index.ts';
import { postJson } from '../../support/client.ts';
import { run } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';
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

const OTHER = `03${'cd'.repeat(32)}`;
const to = (account, split, more = '') => recipient(account, split, more).replace('<v:', '<m:');
const block = (inside, attributes = 'type="both"') => `<m:value ${attributes}>${inside}</m:value>`;

async function readerPaying(ofFeed, ofItem = '') {
  const { url } = await mockPublisher((url) => ({
    '/feed': theirFeed(url, theirItem('One', ofItem) + theirItem('Two', ''), ofFeed),
  }));
  const { reader } = newReader();
  await reader.add(`${url}/feed`);
  return reader;
}

it('pays nobody twice when a plan is paid again, or twice at once, and makes up for the unpaid', async () => {
  const { reader, service, wallet, sent } = await followShow();
  const terms = await reader.value('show');
  const plan = terms.tip();
  await postJson(`${service.url}/next-invoice`, { kind: 'wrong-amount' });
  const timingOut = {
    ...wallet,
    async keysend(key, amount) {
      await wallet.keysend(key, amount);
      if (amount === 5) throw new Error('Timed out');
    },
  };
  const statuses = (payments) => payments.map(({ status }) => status);
  expect(statuses(await terms.pay(plan, timingOut))).toEqual(['unpaid', 'paid', 'unpaid', 'failed']);
  for (const again of await Promise.all([terms.pay(plan, wallet), terms.pay({ ...plan }, wallet)]))
    expect(statuses(again)).toEqual(['paid', 'paid', 'unpaid', 'failed']);
  expect(sent.map(([, amount]) => amount)).toEqual([20, 5, 70]);
});

it('keeps from the wallet an amount that is no number of sats', async () => {
  const terms = await (await readerPaying(block(to(NODE, 100)))).value('theirs');
  const shares = [0, -5, 1.5, Number.NaN, '7'].map((amount) => ({ ...terms.tip(sats(1)).shares[0], amount }));
  const payments = await terms.pay({ currency: 'sats', total: 0, shares }, { keysend: async () => {} });
  expect(outcomes(payments)).toEqual(
    Array(5).fill('unpaid Its amount is not a whole number of sats above 0'),
  );
});

it.each([
  ['recipients[0].split', block(to(NODE, 150) + to(OTHER, 50))],
  ['recipients[1].fee', block(to(NODE, 100) + to(OTHER, 50, 'fee="yes"'))],
  ['unit', block(to(NODE, 100), 'type="streaming" suggested="sats 600" unit="hour"')],
  ['type', block(to(NODE, 100), 'type="boost"')],
  [
    'splits[0].remotePercentage',
    block(
      `${to(NODE, 100)}<m:split startTime="0" duration="9" remotePercentage="5%">${to(OTHER, 100)}</m:split>`,
    ),
  ],
])('does not guess who is paid what when %s cannot be read', async (part, faulty) => {
  const refusal = { code: 'bad_answer', message: expect.stringContaining(`om.value.${part} is`) };
  const sound = block(to(OTHER, 100));
  const ofFeed = await readerPaying(faulty, sound);
  await expect(ofFeed.value('theirs')).rejects.toMatchObject(refusal);
  await expect(ofFeed.value('theirs', 2)).rejects.toMatchObject(refusal);
  expect((await ofFeed.value('theirs', 1)).tip(sats(9)).total).toBe(9);
  const ofItem = await readerPaying(sound, faulty);
  await expect(ofItem.value('theirs', 1)).rejects.toMatchObject(refusal);
  expect((await ofItem.value('theirs', 2)).tip(sats(9)).total).toBe(9);
});

it("takes a feed's suggestion unasked only up to 100,000 sats, for a tip or an hour", async () => {
  const suggesting = async (amount, unit) =>
    (await readerPaying(block(to(NODE, 100), `type="both" suggested="sats ${amount}" unit="${unit}"`))).value(
      'theirs',
    );
  const most = await suggesting(100_000, 'item');
  expect([most.tip().total, most.stream().played(0, 1).total]).toEqual([100_000, 100_000]);
  const greedy = await suggesting(100_001, 'item');
  expect(() => greedy.tip()).toThrow('over 100,000 sats');
  expect(() => greedy.stream()).toThrow('over 100,000 sats');
  expect(greedy.tip(greedy.suggested).total).toBe(100_001);
  const bySecond = await suggesting(28, 'second');
  expect(() => bySecond.stream()).toThrow('over 100,000 sats');
});

it('charges nothing for an item until some of it is played', async () => {
  const reader = await readerPaying(block(to(NODE, 100), 'type="streaming" unit="item"'));
  const stream = (await reader.value('theirs')).stream(sats(500));
  expect([stream.played(0, 0).total, stream.played(0, 1).total]).toEqual([0, 500]);
});
