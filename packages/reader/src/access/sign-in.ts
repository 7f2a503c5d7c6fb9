import { askForConsent, SignInAbandoned } from '@open-membership/outbound/oauth';
import { AuthorizationResponseError, OperationProcessingError } from 'oauth4webapi';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Publisher } from '../publisher/load.ts';
import { requireEncryption } from '../publisher/origins.ts';
import type { Tokens } from '../state/records.ts';
import { type Adopted, type AdoptOptions, adoptTokens } from './adopt.ts';
import { findAuthorizationServer, oauthFailure, register } from './authorization-server.ts';
import { createDpopKey } from './dpop.ts';
import { publicFeedOf } from './feed-urls.ts';
import { offerOf } from './offer.ts';
import { requestTokens } from './token-request.ts';

export interface SignInOptions extends AdoptOptions {
  /** Shows the page in the subscriber's browser. */
  open(url: string): unknown;
  signal?: AbortSignal;
}

/** OAuth, for someone who is a member already or has a seat in a group. */
export async function signIn(
  context: ReaderContext,
  publisher: Publisher,
  options: SignInOptions,
): Promise<Adopted> {
  return adoptTokens(context, publisher, {}, await authorize(context, publisher, options), options);
}

async function authorize(
  context: ReaderContext,
  publisher: Publisher,
  options: SignInOptions,
): Promise<Tokens> {
  const offer = offerOf(publisher);
  const explained = async <Result>(step: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await step();
    } catch (error) {
      throw oauthFailure(error, offer.provider);
    }
  };
  const server = await explained(() => findAuthorizationServer(context, offer, publicFeedOf(publisher)));
  const { metadata, resource, scopes } = server;
  const page = await explained(() => encrypted(metadata.authorization_endpoint));
  const token_endpoint = (await explained(() => encrypted(metadata.token_endpoint))).href;
  const form = await askForConsent({
    metadata,
    page,
    scopes,
    resource,
    clientFor: (redirectUri) => explained(() => register(context, server, redirectUri)),
    open: (url) => options.open(url),
    signal: options.signal,
  }).catch((error) => {
    if (error instanceof SignInAbandoned) throw new ReaderError('sign_in_needed', error.message);
    const isOAuths = error instanceof AuthorizationResponseError || error instanceof OperationProcessingError;
    throw isOAuths ? oauthFailure(error, offer.provider) : error;
  });
  const key = offer.authMethods.includes('dpop') && options.method !== 'bearer' ? createDpopKey() : undefined;
  const tokens = await requestTokens(context, token_endpoint, { body: form }, key);
  return { ...tokens, client_id: form.get('client_id') ?? undefined, token_endpoint };
}

function encrypted(endpoint: string | undefined): URL {
  const url = URL.parse(endpoint ?? '');
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error('its metadata lacks an endpoint');
  requireEncryption(url);
  return url;
}
