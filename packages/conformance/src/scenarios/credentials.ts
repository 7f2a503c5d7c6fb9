import type { Holder, Secured } from '@open-membership/credentials/vc';
import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { isObject, type JsonObject, textAt, valueAt } from '../json.ts';
import { altered, isRefusal, type Key, sendPlainly } from './keys.ts';
import { endpointOf, type Publisher, requiresPseudonyms } from './publisher.ts';
import { accountKeyOf, type Purchase } from './purchase.ts';
import { answerIn, askForToken, claimsOf, type TokenAnswer } from './tokens.ts';

// The spec defines no call for a challenge or for issuance. A publisher that lacks ours is skipped, not failed.

export interface Binding {
  challenge: string;
  domain: string;
}

/** Makes the presentation of a credential. */
export type Presenter = (binding: Binding) => Promise<JsonObject>;

export interface Held {
  holder: Holder;
  credential: Secured;
}

/** Only the holder's signing is borrowed, and its libraries are heavy. */
async function holderCode(): Promise<
  Pick<typeof import('@open-membership/credentials/vc'), 'createHolder' | 'createPresentation'>
> {
  return import('@open-membership/credentials/vc');
}

function declared(publisher: Publisher, key: string, name: string): string {
  return endpointOf(publisher, name, textAt(publisher.discovery.json, 'verifiable_credentials', key));
}

export function issuanceEndpointOf(publisher: Publisher): string {
  return declared(
    publisher,
    'issuance_endpoint',
    'issuance_endpoint (the spec defines no way to get a credential)',
  );
}

async function challengeFrom(context: Context, publisher: Publisher): Promise<string> {
  const url = declared(publisher, 'challenge_endpoint', 'challenge_endpoint (the spec defines no challenge)');
  const reply = await sendPlainly(context, url, { json: {} });
  const challenge = textAt(reply.json, 'challenge');
  if (challenge === undefined) throw new Failed(`${url} answers ${answerIn(reply)}, with no challenge.`);
  return challenge;
}

/** `request` holds the proof or the commitment. */
export async function askForCredential(
  context: Context,
  purchase: Purchase,
  request: JsonObject,
): Promise<Secured> {
  const { publisher, offer } = purchase;
  const url = issuanceEndpointOf(publisher);
  const key = accountKeyOf(purchase);
  if (!key) throw new Skipped('The purchase gave no token with which to ask for a credential.');
  const reply = await key.send(context, url, { json: { ...request, bundle_id: offer.bundle } });
  const { credential } = reply.json;
  if (reply.ok && isCredential(credential)) return credential;
  if (request.proof && requiresPseudonyms(publisher) && isRefusal(reply))
    throw new Skipped(`${publisher.provider} requires pseudonyms, and issues no ordinary credential.`);
  throw new Failed(`${url} answers a paying member with ${answerIn(reply)}, and no credential.`);
}

function isCredential(value: unknown): value is Secured {
  return isObject(documentOf(value).credentialSubject);
}

export async function obtainCredential(context: Context, purchase: Purchase): Promise<Held> {
  const domain = issuanceEndpointOf(purchase.publisher);
  const { createHolder, createPresentation } = await holderCode();
  const holder = await createHolder();
  const challenge = await challengeFrom(context, purchase.publisher);
  const proof = await createPresentation(holder, undefined, { challenge, domain });
  return { holder, credential: await askForCredential(context, purchase, { proof }) };
}

export function showing({ holder, credential }: Held): Presenter {
  return async (binding) => (await holderCode()).createPresentation(holder, credential, binding);
}

async function present(context: Context, publisher: Publisher, presenter: Presenter): Promise<TokenAnswer> {
  const url = declared(publisher, 'presentation_endpoint', 'presentation_endpoint');
  const challenge = await challengeFrom(context, publisher);
  const presentation = await presenter({ challenge, domain: publisher.provider }).catch((error: Error) => {
    // A valid credential may use a JSON-LD context that we lack, and none is ever fetched.
    throw new Skipped(`We cannot make a presentation of the credential: ${error.message}`);
  });
  return askForToken(context, publisher, url, { presentation });
}

/** `what` names the credential in a failure. */
export async function admit(
  context: Context,
  publisher: Publisher,
  presenter: Presenter,
  what: string,
): Promise<Key> {
  const { reply, key } = await present(context, publisher, presenter);
  if (!key) throw new Failed(`${publisher.provider} answers ${what} with ${answerIn(reply)}, and no token.`);
  return key;
}

export async function refusalFaults(
  context: Context,
  publisher: Publisher,
  presenter: Presenter,
  what: string,
): Promise<string[]> {
  const { reply } = await present(context, publisher, presenter);
  return isRefusal(reply)
    ? []
    : [`${publisher.provider} answers ${what} with ${reply.status}, not a refusal.`];
}

/** `held` must have been accepted there. */
export async function forgeryFaults(context: Context, publisher: Publisher, held: Held): Promise<string[]> {
  const { credential } = held;
  const later =
    new Date(Date.parse(String(valueAt(credential, 'validUntil'))) + 1000).toJSON() ?? '2999-01-01T00:00:00Z';
  const changed = typeof credential === 'string' ? altered(credential) : { ...credential, validUntil: later };
  const thief = await (await holderCode()).createHolder();
  return [
    ...(await refusalFaults(
      context,
      publisher,
      showing({ ...held, credential: changed }),
      'an altered credential',
    )),
    ...(await refusalFaults(
      context,
      publisher,
      showing({ ...held, holder: thief }),
      "another holder's credential",
    )),
  ];
}

/** A credential's JSON, also where it came as a JWT. */
export function documentOf(credential: unknown): JsonObject {
  const document = typeof credential === 'string' ? claimsOf(credential) : credential;
  return isObject(document) ? document : {};
}
