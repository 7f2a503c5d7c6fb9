import { type Check, fail, judge, Skipped, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { childOf } from '../../feed/element.ts';
import { textAt } from '../../json.ts';
import { AS_CONTENT, requireReading } from '../../scenarios/content.ts';
import { createProver } from '../../scenarios/dpop.ts';
import { sendPlainly } from '../../scenarios/keys.ts';
import { grantFor, workingMember } from '../../scenarios/member.ts';
import type { Publisher } from '../../scenarios/publisher.ts';
import { answerIn, askForToken, tokenEndpointOf } from '../../scenarios/tokens.ts';

/** A new key would count as one more device of a real member. */
export function keepDevicePlaces({ options }: Context, { feed }: Publisher): void {
  const detection = childOf(feed.channel, 'sharing-policy')?.attributes.detection;
  if (options.token && (detection === 'dpop-key' || detection === 'both'))
    throw new Skipped(
      "The publisher counts DPoP keys as devices, so ours would take one of this member's places.",
    );
}

export const dpop: Check = {
  id: 'authentication.dpop',
  category: 'authentication',
  level: 3,
  section: 'RFC 9449 §7',
  title: 'A token that is bound to a key reads only with a proof of that key for this request',
  async run(context) {
    const member = await workingMember(context);
    const { publisher } = member;
    const { feedUrl, feed } = publisher;
    if (!feed.authMethods.includes('dpop')) return skip('The feed does not offer DPoP.');
    keepDevicePlaces(context, publisher);
    const url = tokenEndpointOf(publisher);
    const prover = await createProver();
    const { reply, key } = await askForToken(context, publisher, url, grantFor(member), prover);
    if (!key?.token) {
      const isAboutProof = textAt(reply.json, 'error') === 'invalid_dpop_proof';
      return (isAboutProof ? fail : skip)(
        `With a valid proof, the token endpoint answers ${answerIn(reply)}.`,
      );
    }
    if (textAt(reply.json, 'token_type')?.toLowerCase() !== 'dpop')
      return fail('The token endpoint ignores a proof: its token_type is not DPoP.');
    await requireReading(context, publisher, key);

    const { token } = key;
    const authorization = `DPoP ${token}`;
    const misuses: Record<string, Record<string, string>> = {
      'as a plain bearer token': { authorization: `Bearer ${token}` },
      'without a proof': { authorization },
      "with another key's proof": {
        authorization,
        dpop: await (await createProver()).prove('GET', feedUrl, token),
      },
      'with a proof for another URL': { authorization, dpop: await prover.prove('GET', url, token) },
      'with a proof for another token': {
        authorization,
        dpop: await prover.prove('GET', feedUrl, 'another'),
      },
    };
    const faults: string[] = [];
    for (const [how, headers] of Object.entries(misuses)) {
      const { status } = await sendPlainly(context, feedUrl, { ...AS_CONTENT, headers });
      // RFC 9449 §7.1 allows 400 for a request that lacks a part.
      if (status !== 401 && status !== 400)
        faults.push(`Sent ${how}, the bound token gets ${status}, not 401.`);
    }
    return judge(faults, `It reads with its proof, and is refused ${Object.keys(misuses).join(', ')}.`);
  },
};
