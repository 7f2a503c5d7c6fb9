import { MINUTE } from '@open-membership/core';
import * as oauth from 'oauth4webapi';
import type { ReaderContext } from '../context.ts';
import type { Publisher } from '../publisher/load.ts';
import { requireEncryption } from '../publisher/origins.ts';
import type { Tokens } from '../state/records.ts';
import { type Adopted, type AdoptOptions, adoptTokens } from './adopt.ts';
import { findAuthorizationServer, oauthFailure, register } from './authorization-server.ts';
import { listenForCallback } from './callback.ts';
import { createDpopKey } from './dpop.ts';
import { publicFeedOf } from './feed-urls.ts';
import { offerOf } from './offer.ts';
import { requestTokens } from './token-request.ts';

/** Signing in may take a mail. */
const LONGEST_WAIT = 15 * MINUTE;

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
  const state = oauth.generateRandomState();
  const code_verifier = oauth.generateRandomCodeVerifier();
  const callback = await listenForCallback(state, options.signal ?? AbortSignal.timeout(LONGEST_WAIT));
  try {
    const client = await explained(() => register(context, server, callback.redirectUri));
    const { client_id } = client;
    const common = { client_id, redirect_uri: callback.redirectUri, ...(resource && { resource }) };
    const query = {
      ...common,
      response_type: 'code',
      state,
      code_challenge: await oauth.calculatePKCECodeChallenge(code_verifier),
      code_challenge_method: 'S256',
      ...(scopes.length > 0 && { scope: scopes.join(' ') }),
    };
    for (const [name, value] of Object.entries(query)) page.searchParams.set(name, value);
    // `open` may last as long as the browser does, so only its failure is waited for.
    const opening = Promise.resolve(options.open(page.href));
    const arrival = await Promise.race([callback.arrival, opening.then(() => callback.arrival)]);
    const answer = await explained(() => oauth.validateAuthResponse(metadata, client, arrival, state));
    const form = {
      ...common,
      grant_type: 'authorization_code',
      code: answer.get('code') ?? '',
      code_verifier,
    };
    const key =
      offer.authMethods.includes('dpop') && options.method !== 'bearer' ? createDpopKey() : undefined;
    const tokens = await requestTokens(context, token_endpoint, { body: new URLSearchParams(form) }, key);
    return { ...tokens, client_id, token_endpoint };
  } finally {
    callback.close();
  }
}

function encrypted(endpoint: string | undefined): URL {
  const url = URL.parse(endpoint ?? '');
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error('its metadata lacks an endpoint');
  requireEncryption(url);
  return url;
}
