import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { bearer, controlsOf, postJson } from '../../support/client.ts';

/** Not a time, since on a busy machine most of that goes to restarts. */
const MOST_TRIES = 600;

/** One person and their app, which repeats a request that got no answer, and never pays twice. */
export class Customer {
  /** What they were handed: a `feed_url`, and a `token` unless it came by mail. */
  member;
  sale;
  /** The last thing that happened at the provider had no webhook, so only reconciliation can find it. */
  needsReconciling = false;
  repeatedRequests = 0;
  #shop;
  #mishaps;

  /** `mishaps` says in turn what becomes of the webhooks of each thing that happens at the provider. */
  constructor(shop, { address, psp, mishaps }) {
    this.#shop = shop;
    this.address = address;
    this.psp = psp;
    this.#mishaps = [...mishaps];
  }

  async pay(order = {}) {
    const request = { offer_id: 'paid-monthly', psp: this.psp, customer_email: this.address, ...order };
    const checkout = await this.#succeed('/api/om/checkout', request);
    this.sale = { ...checkout, ...controlsOf(checkout.checkout_url) };
    await this.happen('pay', { email: this.address });
  }

  async subscribe() {
    await this.pay();
    this.member = await this.#waitForCheckout();
  }

  /** Gives the code, which is mailed to them. */
  async buyGift() {
    await this.pay({ offer_id: 'paid-yearly', as_gift: true });
    await this.#waitForCheckout();
    return this.#waitForMail(/redeem\?token=(\w+)/);
  }

  /** With no address, so a lost answer can be made up for only by asking again. */
  async redeemWithKey(token) {
    this.member = await this.#succeed('/gift/redeem', { token, idempotency_key: randomUUID() });
  }

  /** With no key, so a lost answer is made up for by the welcome. */
  async redeemWithAddress(token) {
    const repeatedBefore = this.repeatedRequests;
    const { status, body } = await this.ask('/gift/redeem', { token, email: this.address });
    const wasLost = body.error === 'gift_redeemed' && this.repeatedRequests > repeatedBefore;
    if (!wasLost) expect(status, JSON.stringify(body)).toBe(200);
    this.member = wasLost ? { feed_url: await this.#waitForMail(FEED_URL) } : body;
  }

  async manage(operation, body = {}) {
    const credential = bearer(this.member.token);
    const { memberships } = await this.#succeed('/api/om/memberships', undefined, credential);
    return this.#succeed(`/api/om/memberships/${memberships[0].id}/${operation}`, body, credential);
  }

  /** At the provider. */
  async happen(control, body) {
    const mishap = this.#mishaps.shift();
    this.needsReconciling = mishap === 'drop';
    await this.sale.play(mishap ? `${control}?webhooks=${mishap}` : control, body);
  }

  /** A mailbox keeps one copy of each Message-ID. */
  async mailbox() {
    const letters = await (await fetch(`${this.#shop.sandboxUrl}/mail?to=${this.address}`)).json();
    return [...new Map(letters.map((letter) => [letter.message_id, letter])).values()];
  }

  ask(path, body, init) {
    const url = this.#shop.url + path;
    return this.#waitFor(`an answer to ${path}`, async () => {
      const answer = await (body ? postJson(url, body, init) : fetch(url, init))
        .then(async (response) => ({ status: response.status, body: await response.json() }))
        .catch(() => undefined);
      if (answer?.status < 500) return answer;
      this.repeatedRequests++;
    });
  }

  async #succeed(...request) {
    const { status, body } = await this.ask(...request);
    expect(status, `${this.address}, ${request[0]}: ${JSON.stringify(body)}`).toBe(200);
    return body;
  }

  async #waitForCheckout() {
    const outcome = await this.#waitFor('what they paid for', async () => {
      const polled = await this.#succeed(`/api/om/entitlements?session_id=${this.sale.session_id}`);
      return polled.status !== 'pending' && polled;
    });
    expect(outcome.status, this.address).toBe('active');
    this.needsReconciling = false;
    return outcome;
  }

  #waitForMail(pattern) {
    return this.#waitFor(`mail with ${pattern}`, async () => {
      await this.#shop.isUp();
      return (await this.mailbox()).map(({ text }) => pattern.exec(text)?.[1]).find(Boolean);
    });
  }

  async #waitFor(what, look) {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const found = await look();
      if (found) return found;
      await sleep(150);
    }
    throw new Error(`${this.address} never got ${what}.`);
  }
}

export const FEED_URL = /(http:\S+\/feed\/om\/\w{40}\/)/;
