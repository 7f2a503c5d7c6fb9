import { MINUTE } from '@open-membership/core';
import { z } from 'zod';
import { type Claims, credentialOf } from './claims.ts';
import { askProvider, challengeFrom, type Discovery, discover } from './discovery.ts';
import type { Issuer } from './issuer.ts';
import { Remembered } from './remembered.ts';
import { RemoteFailure } from './request.ts';

const DISCOVERY_LASTS = 5 * MINUTE;
const receipt = z.object({ continue_url: z.string().optional() });

/** A publisher in one of our bundles, as we reach it. Its failures are `RemoteFailure`s. */
export class BundledPublisher {
  readonly #url: string;
  readonly #issuer: Issuer;
  readonly #discovery: Remembered<Discovery>;

  constructor(url: string, issuer: Issuer) {
    this.#url = url;
    this.#issuer = issuer;
    this.#discovery = new Remembered(DISCOVERY_LASTS, () => discover(url));
  }

  async describe(): Promise<{ name?: string; givesFeeds: boolean }> {
    const { publisher_name, bundles } = await this.#discovery.get();
    return { name: publisher_name, givesFeeds: bundles?.feed_endpoint !== undefined };
  }

  /** With `opens`, the member is waiting: the publisher may make them a feed, and gives the URL that leads to it. */
  async deliver(claims: Claims, opens: boolean): Promise<string | undefined> {
    // Not the one that we remember: a publisher that has stopped taking part must be sent nothing.
    const discovery = await discover(this.#url);
    const endpoint = discovery.bundles?.feed_endpoint;
    if (endpoint === undefined)
      throw new RemoteFailure(`${this.#url} gives no feed URLs for bundles.`, 'not_taking_part');
    const credential = await this.#issuer.sign(credentialOf(claims), 'vc+jwt');
    const binding = { challenge: await challengeFrom(discovery), domain: this.#url };
    const json = { presentation: await this.#issuer.present(credential, binding), open: opens };
    const { continue_url: next } = await askProvider(this.#url, endpoint, receipt, { json });
    if (opens && !next?.startsWith(`${this.#url}/`))
      throw new RemoteFailure(`${this.#url} gave no page of its own.`);
    return next;
  }
}
