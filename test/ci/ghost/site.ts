import { expect, onTestFinished } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import { accessOf, buy, eventually } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';
import { visitor } from '../../support/visitor.ts';
import { GHOST_VERSION } from './rig.ts';

// What a publisher and their members do on a Ghost site that has our server beside it.

/** Tiers Silver and Gold, and a post for each kind of member. */
export async function furnish(ghost) {
  const tiers = {};
  for (const [name, monthly] of [
    ['Silver', 500],
    ['Gold', 900],
  ]) {
    const prices = { currency: 'eur', monthly_price: monthly, yearly_price: monthly * 10 };
    const tier = { name, ...prices, visibility: 'public', benefits: [`${name} letters`] };
    tiers[name.toLowerCase()] = { id: await ghost.addTier(tier) };
  }
  const [unused] = (await ghost.admin('GET', 'tiers/?filter=type:paid')).tiers.filter(
    ({ slug }) => slug === 'default-product',
  );
  await ghost.admin('PUT', `tiers/${unused.id}/`, { tiers: [{ active: false }] });
  await publish(ghost, 'Signed up', { visibility: 'members' });
  await publish(ghost, 'Paid', { visibility: 'paid' });
  await publish(ghost, 'Golden', { visibility: 'tiers', tiers: [{ id: tiers.gold.id }] });
  return tiers;
}

export async function publish(ghost, title, more = {}) {
  const html = `<p>A teaser.</p><!--members-only--><p>${title} words.</p>`;
  const post = { title, html, status: 'published', ...more };
  return (await ghost.admin('POST', 'posts/?source=html', { posts: [post] })).posts[0];
}

export async function addMember(ghost, email, tier, expiry_at) {
  const tiers = tier ? [{ id: tier.id, expiry_at }] : [];
  return (await ghost.admin('POST', 'members/', { members: [{ email, tiers }] })).members[0];
}

export const editMember = (ghost, { id }, changes) =>
  ghost.admin('PUT', `members/${id}/`, { members: [changes] });

export async function memberAt(ghost, email) {
  const filter = encodeURIComponent(`email:'${email}'`);
  return (await ghost.admin('GET', `members/?include=tiers&filter=${filter}`)).members[0];
}

/** Our server, with no catalog in its config. It polls too seldom to matter, unless `source.refresh` is given. */
export async function shopBeside(ghost, { providers = [], source, config, ...options } = {}) {
  const shop = await openShop({
    ...options,
    files: {},
    config: ({ payments }) => ({
      source: { type: 'ghost', url: ghost.url, admin_key: ghost.adminKey, refresh: '1 hour', ...source },
      tiers: undefined,
      features: undefined,
      offers: undefined,
      revocation: undefined,
      payments: Object.fromEntries(providers.map((psp) => [psp, payments[psp]])),
      limits: { sign_ins_per_minute: 1000 },
      ...config,
    }),
  });
  onTestFinished(() => deleteWebhooks(ghost));
  await shop.settled();
  return shop;
}

async function webhooksOf(ghost) {
  const { integrations } = await ghost.owner('GET', 'integrations/?include=webhooks&limit=all');
  return integrations.flatMap(({ webhooks }) => webhooks).filter(({ name }) => name === 'open-membership');
}

/** Ghost would keep trying a port that nobody has any more. */
export async function deleteWebhooks(ghost) {
  for (const { id } of await webhooksOf(ghost)) await ghost.owner('DELETE', `webhooks/${id}/`);
}

export async function sessionToken(ghost, { id }) {
  const cookie = await ghost.signIn(id);
  return (await fetch(`${ghost.url}/members/api/session`, { headers: { cookie } })).text();
}

/** What the "Your private feed" button sends. */
export function postToken(shop, token, origin, browser = visitor()) {
  const body = new URLSearchParams({ token });
  return browser.open(`${shop.url}/sign-in/ghost`, { method: 'POST', headers: { origin }, body });
}

/** A browser on the page to which the button leads. */
export async function pressButton(shop, ghost, member) {
  const browser = visitor();
  await postToken(shop, await sessionToken(ghost, member), new URL(ghost.url).origin, browser);
  return browser;
}

/** The slugs of the tiers that Ghost gives an address, and that have not expired. */
export const expectTiersInGhost = (ghost, email, slugs) =>
  eventually(async () => {
    const { tiers } = (await memberAt(ghost, email)) ?? {};
    const running = tiers?.filter(({ expiry_at }) => !expiry_at || new Date(expiry_at) > Date.now());
    expect(running?.map(({ slug }) => slug)).toEqual(slugs);
  });

export const discoveryOf = async (shop) => (await fetch(`${shop.url}/.well-known/open-membership`)).json();

export const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();
export const hasSafeSessions = !GHOST_VERSION.startsWith('5');
export const accessTo = async (page) =>
  Promise.all(['Signed up', 'Paid', 'Golden'].map((title) => accessOf(page, title)));
export const byMollie = (shop, email, offer_id = 'silver-monthly') =>
  buy(shop.url, { offer_id, psp: 'mollie', customer_email: email }, {});
