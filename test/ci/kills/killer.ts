import fc from 'fast-check';

/** Where a crash costs money. Chance alone would seldom hit these, among all the reading. */
export const DELICATE_MOMENTS = {
  'a Mollie subscription is on its way': /^sent POST \/v2\/customers\/\w+\/subscriptions$/,
  'Mollie has made a subscription': /^answered POST \/v2\/customers\/\w+\/subscriptions$/,
  'Mollie has cancelled a subscription': /^answered DELETE \/v2\/customers\/\w+\/subscriptions\//,
  'Stripe has changed a subscription': /^answered POST \/v1\/subscriptions\//,
  'a provider has made a checkout': /^answered POST \/(v1\/checkout\/sessions|v2\/payments)$/,
  'a checkout has just been handed out': /^delivered POST \/api\/om\/checkout$/,
  'a webhook has just been acknowledged': /^delivered POST \/api\/om\/webhook/,
  'a gift is redeemed, and its answer is lost': /^answered POST \/gift\/redeem$/,
  'a gift has just been handed over': /^delivered POST \/gift\/redeem$/,
};
/** Each of those ends this many processes, whatever the seed. */
export const KILLS_AT_EACH = 4;

const fate = fc.record({
  steps: fc.integer({ min: 1, max: 400 }),
  // Half die on the step itself, and half in whatever the server does next, such as a transaction.
  delay: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 15 })),
});

/** Ends each process after a seeded number of steps. A step is one stage of a request to it, or from it. */
export class Killer {
  /** For each kill, the delicate `moment` if it was one, and how many requests it cut off. */
  kills = [];
  requestsUnderWay = 0;
  #server;
  #fates;
  #fate;

  constructor(server, seed, count) {
    this.#server = server;
    this.#fates = fc.sample(fate, { seed, numRuns: count, unbiased: true });
  }

  get isDone() {
    return this.kills.length === this.#fates.length;
  }

  /** Call it for each new process. */
  arm() {
    this.#fate = this.#fates[this.kills.length];
  }

  /** Answers whether the server died on this very step. */
  step(description) {
    if (!this.#fate) return false;
    const moment = Object.keys(DELICATE_MOMENTS).find((name) => DELICATE_MOMENTS[name].test(description));
    const isDue = moment && this.killsAt(moment) < (this.#isTurnOfMoments() ? KILLS_AT_EACH : 1);
    if (--this.#fate.steps > 0 && !isDue) return false;
    const delay = isDue ? 0 : this.#fate.delay;
    this.#fate = undefined;
    if (delay === 0) this.#kill(moment);
    else setTimeout(() => this.#kill(), delay);
    return delay === 0;
  }

  killsAt(moment) {
    return this.kills.filter((kill) => kill.moment === moment).length;
  }

  /** One that was hit before waits its turn, so that a retry can get through. */
  #isTurnOfMoments() {
    return this.kills.at(-1)?.moment === undefined;
  }

  #kill(moment) {
    this.#server.kill();
    this.kills.push({ moment, cutOff: this.requestsUnderWay });
  }
}
