// Real Ghost on loopback, for the checks and the benchmark. It must not import vitest.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lookup } from 'mime-types';
import type { Sandbox } from '../../../packages/sandbox/src/index.ts';
import { type AdminCall, cookiesOf, GhostClient } from './rig-client.ts';
import { freePort, type GhostProcess, launchGhost, requireInstallation } from './rig-process.ts';
import { copySeededSite } from './rig-seed.ts';
import { connectStripe, type Order, openCheckout, pay, stripeConfig, untilPriced } from './rig-stripe.ts';

export { GHOST_VERSION } from './rig-process.ts';

export interface GhostOptions {
  /** The public URL that Ghost believes it has, for a proxy in front. */
  url?: string;
  /** Connects Ghost to this sandbox's Stripe account. Ghost then runs in its development mode. */
  stripe?: Sandbox;
}

/** In Ghost's own fields. */
export interface Tier {
  name: string;
  monthly_price: number;
  yearly_price: number;
  [field: string]: unknown;
}

/** Each is a copy of one site, so all have the same keys. It starts with no posts and no members. */
export interface Ghost {
  /** Where it listens, with the path of the public URL and no closing slash. */
  url: string;
  adminKey: string;
  /** As the custom integration. */
  admin: AdminCall;
  /** As the owner's staff session. */
  owner: AdminCall;
  /** Stores an audio or video file, and gives its public URL. */
  upload(name: string, bytes: Uint8Array): Promise<string>;
  /** Gives the Cookie header of that member's browser. */
  signIn(memberId: string): Promise<string>;
  /** A paid tier, in dollars unless it says otherwise. Gives its id, with Stripe once its prices are there. */
  addTier(tier: Tier): Promise<string>;
  /** Pays through Ghost's own checkout, signed in if the address is a member's. Gives the checkout's URL. */
  subscribe(order: Order): Promise<string>;
  /** Its warnings and errors since the last start. */
  log(): string;
  stop(): Promise<void>;
  /** Again after `stop`, with the same port and data. */
  start(): Promise<void>;
  /** Stops it and deletes its data. */
  close(): Promise<void>;
}

export async function startGhost(options: GhostOptions = {}): Promise<Ghost> {
  requireInstallation();
  const content = await mkdtemp(join(tmpdir(), 'ghost-'));
  let running: GhostProcess | undefined;
  const stop = async (): Promise<void> => running?.stop();
  const close = async (): Promise<void> => {
    await stop();
    await rm(content, { recursive: true, force: true });
  };

  try {
    const adminKey = await copySeededSite(content);
    const port = await freePort();
    const publicUrl = options.url ?? `http://127.0.0.1:${port}`;
    const client = new GhostClient(port, publicUrl);
    const config = options.stripe && stripeConfig(options.stripe, client.url);
    const start = async (): Promise<void> => {
      await stop();
      running = await launchGhost({ port, publicUrl, content, config });
    };
    await start();

    const admin = client.asIntegration(adminKey);
    const owner = client.asOwner();
    if (options.stripe) await connectStripe(options.stripe, owner);
    return {
      url: client.url,
      adminKey,
      admin,
      owner,
      upload: (name, bytes) => upload(admin, name, bytes),
      signIn: (memberId) => signIn(client, owner, memberId),
      addTier: (tier) => addTier(admin, tier, options.stripe),
      subscribe: (order) => subscribe(client, owner, order),
      log: () => running?.log() ?? '',
      stop,
      start,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

async function upload(admin: AdminCall, name: string, bytes: Uint8Array): Promise<string> {
  const form = new FormData();
  form.set('file', new Blob([new Uint8Array(bytes)], { type: lookup(name) || undefined }), name);
  return (await admin('POST', 'media/upload/', form)).media[0].url;
}

async function signIn(client: GhostClient, owner: AdminCall, memberId: string): Promise<string> {
  const [link] = (await owner('GET', `members/${memberId}/signin_urls/`)).member_signin_urls;
  const cookie = await cookiesOf(await client.send('GET', `members/${new URL(link.url).search}`));
  if (!cookie.includes('ghost-members-ssr=')) throw new Error(`Ghost did not sign in member ${memberId}.`);
  return cookie;
}

async function addTier(admin: AdminCall, tier: Tier, sandbox: Sandbox | undefined): Promise<string> {
  const { tiers } = await admin('POST', 'tiers/', { tiers: [{ currency: 'usd', ...tier }] });
  if (sandbox) await untilPriced(sandbox, tier.name);
  return tiers[0].id;
}

async function subscribe(client: GhostClient, owner: AdminCall, order: Order): Promise<string> {
  const filter = encodeURIComponent(`email:'${order.email.replaceAll("'", "\\'")}'`);
  const [member] = (await owner('GET', `members/?filter=${filter}`)).members;
  const checkoutUrl = await openCheckout(client, order, member && (await signIn(client, owner, member.id)));
  await pay(checkoutUrl);
  return checkoutUrl;
}
