import '../../support/loopback-only.cjs';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, onTestFinished } from 'vitest';
import { chanceFor, rounds } from './chance.ts';
import { partsOf, send, spoilRequest } from './requests.ts';

const ANSWERED = 'http.server.response.finish';
/** SCIM's answer to what it does not offer. */
const NOT_IMPLEMENTED = 501;
const DONE_ALREADY = [404, 409, 429];

/** Each method of each route that an Express router has, however deep. `rest` strips the mount paths above. */
function routesOf({ stack }, prefix = '', rest = (path) => path) {
  return stack.flatMap((layer) =>
    [layer.rawPath].flat().flatMap((pattern, index) => {
      const name = prefix + (pattern === '/' && !layer.route ? '' : pattern);
      const below = (path) => {
        const remaining = rest(path);
        if (remaining === undefined || layer.slash) return remaining;
        const match = layer.matchers[index](remaining || '/');
        return match ? remaining.slice(match.path.length) : undefined;
      };
      if (!layer.route) return layer.handle.stack ? routesOf(layer.handle, name, below) : [];
      const methods = Object.keys(layer.route.methods).filter((method) => method !== '_all');
      return methods.map((method) => ({
        name: `${method.toUpperCase()} ${name}`,
        takes: (parts) => parts.method === method.toUpperCase() && below(parts.path) !== undefined,
      }));
    }),
  );
}

const isAccepted = ({ status, location, sent }) =>
  status < 400 && (sent.path.endsWith('/sign-out') || !/\/sign-in(\?|$)/.test(location));

function check(holds, fault, { status, text, sent }) {
  if (holds) return;
  const said = text.replace(/^.*<main|<[^>]*>|\n/gs, '').slice(0, 300);
  expect.soft(holds, `${fault}: ${status} ${said} for ${JSON.stringify(sent).slice(0, 1500)}`).toBe(true);
}

/** Each `variant` tries other cases. */
export function routeFuzzer(variant = '') {
  const apps = new Map();
  const noteApp = ({ request, server }) => request.app && apps.set(server.address()?.port, request.app);
  subscribe(ANSWERED, noteApp);
  onTestFinished(() => unsubscribe(ANSWERED, noteApp));
  const valid = [];
  const count = { sent: 0, accepted: 0 };

  /** A sample that works only once is a function, which is asked again after each request that was accepted. */
  async function fuzzOne(sample, usualRounds) {
    const next = async () => partsOf(typeof sample === 'function' ? await sample() : sample);
    let parts = await next();
    let isUsed = false;
    const chance = chanceFor(`${variant} ${valid.length} ${parts.method}`);
    let hasWorked = false;
    for (let round = 0; round < rounds(usualRounds); round++) {
      if (isUsed) parts = await next();
      const answer = await send(spoilRequest(parts, chance));
      check(answer.status < 500 || answer.status === NOT_IMPLEMENTED, 'a spoiled request failed', answer);
      count.sent++;
      isUsed = isAccepted(answer) && answer.sent.method === parts.method;
      if (isUsed) count.accepted++;
      hasWorked ||= isUsed;
    }
    // Last, so that it also shows that the credentials held throughout.
    const answer = await send(await next());
    const isDoneAlready = hasWorked && DONE_ALREADY.includes(answer.status);
    check(isAccepted(answer) || isDoneAlready, 'a valid request was refused', answer);
    valid.push(parts);
  }

  return {
    async fuzz(usualRounds, samples) {
      for (const sample of samples) await fuzzOne(sample, usualRounds);
    },
    /** Fails for a route of the servers that were fuzzed which no sample led to. */
    expectThorough({ ofEveryRoute = true } = {}) {
      expect({}.polluted).toBeUndefined();
      const ports = new Set(valid.map(({ origin }) => Number(new URL(origin).port)));
      const routes = [...apps].flatMap(([port, app]) => (ports.has(port) ? routesOf(app.router) : []));
      const missed = routes.filter(({ takes }) => !valid.some(takes)).map(({ name }) => name);
      if (ofEveryRoute) expect.soft([...new Set(missed)], 'routes without a sample').toEqual([]);
      expect(count.accepted / count.sent, 'the share that got past validation').toBeGreaterThan(0.25);
      const names = new Set(routes.map(({ name }) => name));
      if (process.env.FUZZ_SEED) console.log(`${names.size} routes: ${JSON.stringify(count)}`);
      return [...names];
    },
  };
}
