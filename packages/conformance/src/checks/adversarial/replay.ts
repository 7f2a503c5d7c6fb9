import { decodeProtectedHeader, exportJWK, generateKeyPair, SignJWT } from 'jose';
import { type Check, judge, orSkip, Skipped, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { workingAdmissions } from '../../scenarios/admissions.ts';
import { unlessSkipped } from '../../scenarios/alternatives.ts';
import { loadDeal } from '../../scenarios/bundle.ts';
import { readWith, requireReading } from '../../scenarios/content.ts';
import { loadBearer } from '../../scenarios/member.ts';
import type { Publisher } from '../../scenarios/publisher.ts';
import { accountKeyOf } from '../../scenarios/purchase.ts';
import { claimsOf } from '../../scenarios/tokens.ts';
import { tokenRefusalFaults } from '../member/tokens.ts';

type Replay = [what: string, token: string];

const STRANGER = 'https://another-publisher.example';

export const tokenReplay: Check = {
  id: 'adversarial.token-replay',
  category: 'adversarial',
  level: 3,
  section: '0.4 B.2',
  title: "Another publisher's token opens nothing here",
  async run(context) {
    const { publisher, key, token } = await context.shared(loadBearer);
    await orSkip(
      requireReading(context, publisher, key),
      "The publisher's own token does not read, which authentication.bearer-token reports.",
    );
    const real = context.options.sandbox ? await unlessSkipped(tokensOfNeighbours(context, publisher)) : [];
    const replays = [...(await tokensOfStranger(token)), ...(real instanceof Skipped ? [] : real)];
    if (replays.length === 0)
      return skip('The token is no JWT, and there is no other publisher to take one from.');
    const faults: string[] = [];
    for (const [what, foreign] of replays)
      faults.push(...(await tokenRefusalFaults(context, publisher, foreign, what)));
    return judge(faults, `Refused: ${replays.map(([what]) => what).join('; ')}.`);
  },
};

/** We play a publisher who runs the same software: the member's claims, under a key of our own. */
async function tokensOfStranger(model: string): Promise<Replay[]> {
  const claims = claimsOf(model);
  if (!claims) return [];
  const { privateKey, publicKey } = await generateKeyPair('ES256');
  const { typ, kid } = decodeProtectedHeader(model);
  const header = { alg: 'ES256', typ, kid, jwk: await exportJWK(publicKey) };
  const sign = (changes: object): Promise<string> =>
    new SignJWT({ ...claims, ...changes }).setProtectedHeader(header).sign(privateKey);
  return [
    ["a stranger's token for their own feed", await sign({ iss: STRANGER, aud: STRANGER })],
    ["a stranger's token that names this publisher as its audience", await sign({ iss: STRANGER })],
  ];
}

/** Even within a bundle, each token is for the publisher that issued it (§3.5). Only bought ones are moved. */
async function tokensOfNeighbours(context: Context, own: Publisher): Promise<Replay[]> {
  const { aggregator, purchase } = await context.shared(loadDeal);
  const isAggregator = aggregator.provider === own.provider;
  const issued = isAggregator
    ? await workingAdmissions(context)
    : [{ publisher: aggregator, key: accountKeyOf(purchase) }];
  const replays: Replay[] = [];
  for (const { publisher, key } of issued) {
    if (key?.token && (await readWith(context, publisher, key)).status === 200)
      replays.push([`a valid token of ${publisher.provider}`, key.token]);
  }
  return replays;
}
