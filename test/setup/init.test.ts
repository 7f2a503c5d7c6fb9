// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how a config names a variable.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startStandIn as startGhost } from '../../adapters/ghost/src/testing/stand-in.ts';
import { post, startStandIn as startWordPress } from '../../adapters/wordpress/src/testing/stand-in.ts';
import { loadSettings } from '../../packages/cli/src/index.ts';
import { Interview } from '../../packages/cli/src/init/interview.ts';
import { setUp } from '../../packages/cli/src/init/set-up.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { episode, rss, startOrigin } from '../support/origin.ts';
import { writeFiles } from '../support/shop.ts';
import { contentsOf, emptyAccount, findingsIn, vacantUrl } from './support.ts';

const URL_OF_SERVER = await vacantUrl();

/** Someone at a terminal who types `typed`, in order for each flag, and otherwise presses Enter. */
async function init(flags, { folder = temporaryFolder(), typed = {}, agrees = () => true } = {}) {
  const said = [];
  const terminal = {
    async ask({ flag, fallback }) {
      if (said.length > 20 || (!typed[flag]?.length && fallback === undefined))
        throw new Error(`Asked for ${flag}.`);
      return typed[flag]?.shift() ?? '';
    },
    confirm: async () => agrees(),
    tell: (message) => said.push(message),
    complain: (message) => said.push(message),
  };
  const file = join(folder, 'open-membership.yaml');
  await setUp(file, new Interview({ url: URL_OF_SERVER, ...flags }, terminal));
  const settings = await loadSettings(file, { variables: {} });
  return { folder, settings, said: said.join('\n'), config: readFileSync(file, 'utf8') };
}

const inFolder = () => ({ content: temporaryFolder(), title: 'Notes' });
const atStripe = ({ stripe }) => ({ stripeKey: stripe.secretKey, stripeApiUrl: stripe.apiUrl });

describe('init recognises', () => {
  it('Ghost, and makes only the webhook in Stripe', async () => {
    const { site, calls } = await startGhost({ isHosted: true });
    const { sandbox, holdings } = await emptyAccount();
    const typed = { 'ghost-key': ['content-key', `${'0'.repeat(24)}:${'0'.repeat(64)}`, site.adminKey] };
    const { settings, said, config, folder } = await init(
      { content: site.url, ...atStripe(sandbox) },
      { typed },
    );
    expect(said).toContain('The Content API key will not do');
    expect(settings.sources).toMatchObject([{ type: 'ghost', url: site.url, admin_key: site.adminKey }]);
    expect(settings.publication.name).toBe('Field Notes');
    expect(config + said).not.toContain(site.adminKey);
    expect(await holdings()).toEqual({ products: 0, prices: 0, endpoints: 1 });
    expect(await findingsIn(folder)).toContain('ok sources: Ghost has 1 tier.');
    expect(calls.filter(({ method }) => method !== 'GET')).toEqual([]);
  });

  it('WordPress', async () => {
    const site = await startWordPress([post(1)]);
    const index = { name: 'Tea &amp; cake', home: site.url, namespaces: ['wp/v2'] };
    site.intercept = ({ _fields }, response) =>
      _fields?.includes('namespaces') && response.end(JSON.stringify(index));
    const { settings } = await init({
      content: site.url,
      wordpressUser: 'editor',
      wordpressPassword: 'abcd efgh',
    });
    expect(settings.publication.name).toBe('Tea & cake');
    expect(settings.sources).toMatchObject([{ type: 'wordpress', application_password: 'abcd efgh' }]);
  });

  it.each(['/feeds/show?key=a&b', '/about'])('a feed, from %s', async (path) => {
    const page = '<link rel="alternate" type="application/rss+xml" href="feeds/show?key=a&amp;b">';
    const { url } = await startOrigin((request, response) =>
      response.end(request.url === '/feeds/show?key=a&b' ? rss([episode('One', '01', 'one.mp3')]) : page),
    );
    const { settings, config } = await init({ content: url + path });
    expect(settings.sources).toMatchObject([{ type: 'feed', location: `${url}/feeds/show?key=a&b` }]);
    expect(settings.publication).toMatchObject({ name: 'Their show', rules: [{ newest: 1 }, {}] });
    expect(config).not.toContain('key=a');
  });

  it('a page that leads to no content, and says so', async () => {
    const { url } = await startOrigin((_request, response) => response.end('<h1>Hello</h1>'));
    await expect(init({ content: url })).rejects.toThrow(/^--content: .* links to no feed/);
  });
});

it.each([
  'a: b # c',
  '"Quoted" & \'more\'',
  '${HOME} and $${HOME}',
  '- [no] {1984}',
  'null',
  '*Café* \\n',
  '---',
])('the text %s stays text in both files', async (text) => {
  const login = { mailServer: 'mail.example:465', mailUser: "o'neil@example.com", mailPassword: text };
  const { settings } = await init({ ...inFolder(), title: text, owner: "o'neil@example.com", ...login });
  expect(settings).toMatchObject({ publication: { name: text }, owners: ["o'neil@example.com"] });
  const { protocol, password } = new URL(settings.mail.smtpUrl);
  expect([protocol, decodeURIComponent(password)]).toEqual(['smtps:', text]);
});

it('prices are read as people type them, and Mollie gets its offers', async () => {
  const typed = { monthly: ['$8', 'EUR 1,200', '€7,50'], yearly: ['75'] };
  const mail = { mailServer: 'mail.example', mailFrom: 'a@example.com' };
  const { settings } = await init({ ...inFolder(), mollieKey: 'test_abc', ...mail }, { typed });
  expect(settings.publication.catalog.offers).toMatchObject([
    { prices: [{ amount: 750, currency: 'EUR', period: 'P1M' }], checkouts: [{ psp: 'mollie' }] },
    { prices: [{ amount: 7500, currency: 'EUR', period: 'P1Y' }] },
  ]);
});

it.each(['open-membership.yaml', 'open-membership.env'])('init leaves an existing %s alone', async (name) => {
  const folder = temporaryFolder();
  writeFiles(folder, { [name]: 'mine' });
  const before = contentsOf(folder);
  await expect(init(inFolder(), { folder })).rejects.toThrow('overwrites nothing');
  expect(contentsOf(folder)).toEqual(before);
});

it('init keeps keys that are there', async () => {
  const keys = readFileSync(join((await init(inFolder())).folder, 'data/keys.json'));
  const folder = temporaryFolder();
  writeFiles(folder, { 'data/keys.json': keys });
  await init(inFolder(), { folder });
  expect(readFileSync(join(folder, 'data/keys.json'))).toEqual(keys);
});

describe('in Stripe', () => {
  it('nothing is made, there or here, unless the publisher agrees', async () => {
    const { sandbox, holdings } = await emptyAccount();
    const folder = temporaryFolder();
    const flags = { content: join(folder, 'a/posts'), title: 'A', monthly: 'USD 8', ...atStripe(sandbox) };
    await expect(init(flags, { folder, agrees: () => false })).rejects.toThrow('Nothing was changed.');
    const unattended = new Interview({ ...flags, url: URL_OF_SERVER }, undefined);
    unattended.tell = () => {};
    await expect(setUp(join(folder, 'om.yaml'), unattended)).rejects.toThrow('--create-in-stripe');
    expect(readdirSync(folder)).toEqual([]);
    expect(await holdings()).toEqual({ products: 0, prices: 0, endpoints: 0 });
  });

  it('a run that failed at its end leaves no file, and the next makes no doubles', async () => {
    const { sandbox, stripe, holdings } = await emptyAccount();
    const flags = { ...inFolder(), monthly: 'ISK 900', ...atStripe(sandbox) };
    const folder = temporaryFolder();
    const agrees = () => writeFileSync(join(folder, 'open-membership.yaml'), 'theirs') ?? true;
    await expect(init(flags, { folder, agrees })).rejects.toThrow('EEXIST');
    expect(readdirSync(folder)).toEqual(['open-membership.yaml']);

    const [{ id }] = (await stripe.webhookEndpoints.list()).data;
    await stripe.webhookEndpoints.update(id, { disabled: true, enabled_events: ['payout.paid'] });
    await expect(init(flags)).rejects.toThrow('Asked for stripe-webhook-secret');
    const again = await init({ ...flags, yearly: '9000', stripeWebhookSecret: 'whsec_known' });
    expect(await holdings()).toEqual({ products: 1, prices: 2, endpoints: 1 });
    expect((await stripe.webhookEndpoints.retrieve(id)).enabled_events).toContain('payout.paid');
    expect(again.settings.payments.stripe.webhook_secret).toBe('whsec_known');
    expect(await findingsIn(again.folder)).not.toContain('failure');
  });
});
