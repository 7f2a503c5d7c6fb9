// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how a config names a variable.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@open-membership/store/testing';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { configJsonSchema, loadSettings } from '../index.ts';

const SMALLEST = `url: https://members.example.com/
title: Café 1984
source: { type: static, dir: ./posts }
tiers:
  - { id: paid, name: Supporter }
`;
const STRIPE = 'payments: { stripe: { secret_key: sk_test_1, webhook_secret: whsec_1 } }\n';
const MOLLIE = 'payments: { mollie: { api_key: test_1 } }\n';
const MAIL = 'mail: { smtp: "smtp://mail.example", from: a@example.com }\n';
const offer = (fields) => `${STRIPE}offers:\n  - { id: a, ${fields}, checkout: { stripe: price_1 } }\n`;
const GROUPS = 'groups: [{ id: family, name: Family, seats: 6 }]\n';
const groupOffer = (fields) =>
  SMALLEST + MAIL + GROUPS + offer(`tier: paid, price: USD 8, period: monthly, ${fields}`);
const projectFile = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url), 'utf8');

function load(contents, environment = { variables: {} }, folder = temporaryFolder()) {
  mkdirSync(join(folder, 'posts'), { recursive: true });
  writeFileSync(join(folder, 'om.yaml'), contents);
  return loadSettings(join(folder, 'om.yaml'), environment);
}

describe('a config', () => {
  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${SMALLEST}`)],
    ['CRLF', Buffer.from(SMALLEST.replaceAll('\n', '\r\n'))],
    ['UTF-16 LE', Buffer.from(`\uFEFF${SMALLEST}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${SMALLEST}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(SMALLEST, 'utf16le')],
    ['a section that is commented out', `${SMALLEST}rules:\n#  - { tier: paid }\n`],
  ])('reads the same with %s', async (_form, contents) => {
    const folder = temporaryFolder();
    const clean = await load(SMALLEST, undefined, folder);
    expect([clean.publication.name, clean.publication.catalog.provider]).toEqual([
      'Café 1984',
      'https://members.example.com',
    ]);
    expect(await load(contents, undefined, folder)).toEqual(clean);
  });

  it('reads variables anywhere in a value, as text', async () => {
    const config = `${SMALLEST.replace('./posts', '${DIR}').replace('Café', () => '${NAME} $${NAME}')}listen: { port: \${PORT} }`;
    const settings = await load(config, { variables: { DIR: 'posts', NAME: 'a: [b', PORT: '8080' } });
    expect([settings.publication.name, settings.listen.port]).toEqual(['a: [b ${NAME} 1984', 8080]);
  });

  it('needs no payment secrets for a build', async () => {
    const config =
      SMALLEST + offer('tier: paid, price: USD 8, period: monthly').replace('sk_test_1', '${KEY}');
    const { publication } = await load(config, { variables: {}, withoutSecrets: true });
    expect(publication.catalog.tiers[0]).toMatchObject({
      price: { amount: 800, currency: 'USD' },
      period: 'monthly',
    });
  });
});

describe('a wrong config names the file, the line, the key and the fix', () => {
  it.each([
    [SMALLEST.replace(/^url.*\n/, ''), /om\.yaml: url: is missing\..*such as https:/],
    [SMALLEST.replace('https://', ''), /om\.yaml:1: url: must be a plain URL such as https:/],
    [SMALLEST.replace('static', 'gost'), /:3: source\.type: must be one of: static, feed/],
    [SMALLEST.replace('dir', 'dri'), /:3: source\.dri: is not a known key\. Did you mean "dir"\?/],
    [SMALLEST.replace('./posts', './gone'), /:3: source\.dir: there is no folder .*gone/],
    [
      SMALLEST.replace('static, dir: ./posts', 'feed, url: example.com/rss'),
      /:3: source\.url: must start with https/,
    ],
    [SMALLEST.replace(/^source.*\n/m, ''), /source: is missing\. Say where/],
    [SMALLEST.replace('  - {', '  {'), /:4: tiers: must be a list/],
    [SMALLEST.replace(', name: Supporter', ''), /:5: tiers\[0\]\.name: is missing\./],
    [SMALLEST.replace('  -', '\t-'), /om\.yaml:5: this is not valid YAML.*Indent with spaces/],
    [SMALLEST.replace('Café', '${UNSET}'), /:2: title: the environment variable UNSET is not set/],
    [`${SMALLEST}  - { id: paid, name: Again }`, /:6: tiers\[1\]\.id: "paid" is used twice/],
    [`${SMALLEST}title: Again`, /om\.yaml:6: this is not valid YAML.*each key once/],
    [
      `${SMALLEST}rules:\n  - { category: A, tier: gold }`,
      /:7: rules\[0\]\.tier: there is no tier "gold".*one of: paid/,
    ],
    [`${SMALLEST}rules:\n  - { category: A }`, /:7: rules\[0\]: does not say who/],
    [`${SMALLEST}rules:\n  - category:\n    access: open`, /:7: rules\[0\]\.category: is empty/],
    [
      `${SMALLEST}rules:\n  - { newer_than: 7m, tier: paid }`,
      /newer_than: must be a length of time, such as/,
    ],
    [
      `${SMALLEST}rules:\n  - { episode_type: [bonsu], tier: paid }`,
      /episode_type\[0\]: must be one of: full, trailer, bonus/,
    ],
    [
      `${SMALLEST}feeds: [{}, { sources: bonus }]`,
      /feeds\[1\]\.name: "main" is taken[\s\S]*no source "bonus"/,
    ],
    [`${SMALLEST}revocation: { policy: never }`, /revocation\.policy: must be one of: prospective-only/],
    [`${SMALLEST}database: mysql://db/om`, /database: must be the path of a SQLite file/],
    [
      SMALLEST + offer('tier: gold, price: USD 8, period: monthly'),
      /:8: offers\[0\]\.tier: there is no tier "gold"/,
    ],
    [
      SMALLEST + offer('tier: paid, price: $8, period: monthly'),
      /offers\[0\]\.price: must be a currency and an amount/,
    ],
    [
      SMALLEST + offer('tier: paid, price: USD 8, period: monthly').replace(STRIPE, ''),
      /payments\.stripe: is missing/,
    ],
    [
      SMALLEST + STRIPE.replace('sk_test_1', 'pk_live_secret'),
      /^(?!.*pk_live_secret).*secret_key: must be a Stripe secret key/,
    ],
    [
      `${SMALLEST}${MOLLIE}${MAIL}offers: [{ id: a, tier: paid, price: EUR 8, period: monthly, proration: daily, checkout: { mollie: true } }]`,
      /offers\[0\]\.proration: cannot be honoured by mollie\. Use none/,
    ],
    [`${SMALLEST}brand:\n  accent: #25603f`, /:7: brand\.accent: .*in quotes/],
    [`${SMALLEST}brand: { accent: "red; background: url(x)" }`, /brand\.accent: must be a colour/],
    [`${SMALLEST}brand: { logo: "https://cdn.example/logo.png" }`, /brand\.logo: .*cannot be a URL/],
    [`${SMALLEST}brand: { logo: gone.png }`, /brand\.logo: there is no file/],
    [`${SMALLEST}brand: { terms: "javascript:alert(1)" }`, /brand\.terms: must be a URL/],
    [`${SMALLEST}  - { id: free, name: Free, free: true }`, /tiers\[1\]\.free: needs "mail"/],
    [
      `${SMALLEST}  - { id: free, name: Free, free: true, includes: paid }\n${MAIL}`,
      /includes "paid", which would then be free/,
    ],
    [SMALLEST + GROUPS, /:6: groups: needs "mail"/],
    [
      SMALLEST + MAIL + GROUPS.replace('6', '1'),
      /groups\[0\]\.seats: must be a whole number from 2 to 10000/,
    ],
    [groupOffer('group: team'), /offers\[0\]\.group: there is no group "team".*one of: family/],
    [groupOffer('per_seat: true'), /offers\[0\]\.per_seat: needs "group"/],
    [groupOffer('group: family, gift: true'), /offers\[0\]\.gift: .*cannot be a gift/],
    [
      groupOffer('group: family').replace('stripe: price_1', 'custom: "https://shop.example"'),
      /only Stripe and Mollie sell groups/,
    ],
    [
      `${groupOffer('group: family')}  - { id: b, tier: paid, price: USD 8, period: monthly, checkout: { stripe: price_1 } }`,
      /offers\[1\]\.checkout\.stripe: already sells this tier to a different number of people/,
    ],
    [`${SMALLEST}rules: [{ group: team }]`, /rules\[0\]\.group: there is no group "team"/],
    [`${SMALLEST}${MAIL}${GROUPS}rules: [{ group: family, scope: individual }]`, /scope: is individual/],
    [SMALLEST + MOLLIE, /mail: is missing, but we must send receipts/],
    [
      SMALLEST + offer('tier: paid, price: USD 8, period: yearly, gift: true'),
      /mail: is missing, but we must send the codes/,
    ],
    [
      SMALLEST + offer('tier: paid, price: USD 8, period: lifetime, trial_days: 7'),
      /trial_days: is only for an offer that renews/,
    ],
    [SMALLEST + offer('tier: paid, price: [USD 8, USD 9], period: monthly'), /price: names a currency twice/],
    [
      SMALLEST + offer('tier: paid, price: USD 8, period: monthly').replace('whsec_1', 'whsec_1, tax: true'),
      /tax_inclusive: is missing\. With Stripe Tax/,
    ],
    [
      SMALLEST + MAIL.replace('mail.example', 'me:p#ss@mail.example'),
      /^(?!.*p#ss).*mail\.smtp: must be a URL such as/,
    ],
    ['', /om\.yaml: holds no settings/],
    [Buffer.from(SMALLEST, 'latin1'), /om\.yaml: line 2 is not valid UTF-8\. Save the file as UTF-8/],
  ])('case %#', async (contents, message) => {
    await expect(load(contents)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringMatching(message),
    });
  });
});

describe('the JSON Schema for editors', () => {
  it('is the one that `npm run schema` writes', () => {
    expect(JSON.parse(projectFile('spec/config.schema.json'))).toEqual(configJsonSchema());
  });

  it("accepts the manual's example, which also loads, and refuses an unknown key", async () => {
    const example = /```yaml\n([\s\S]*?)```/.exec(projectFile('docs/config.md'))[1];
    const variables = { BONUS_FEED: 'https://a.example/rss' };
    expect((await load(example, { variables, withoutSecrets: true })).sources).toHaveLength(3);
    const validate = new Ajv({ allowUnionTypes: true }).compile(configJsonSchema());
    expect(validate(parse(example)), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...parse(example), titel: 'A' })).toBe(false);
  });
});
