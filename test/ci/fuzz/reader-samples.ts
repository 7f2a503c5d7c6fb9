import { createHash, randomUUID } from 'node:crypto';
import { CompactSign, calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import { bearer, getFeed, postJson } from '../../support/client.ts';
import { enclosureOf, withoutToken } from '../../support/media.ts';
import { oauthReader, REDIRECT } from '../../support/oauth.ts';
import { formOn, newMember } from './browser-samples.ts';

// What feed readers and podcast apps send.

/** Whoever holds a key can sign any claims with it, so they are spoiled before they are signed. */
async function withProof(sample, { privateKey, publicKey }, token) {
  const ath = token && createHash('sha256').update(token).digest('base64url');
  const payload = { htm: sample.form ? 'POST' : 'GET', htu: sample.url, iat: Date.now() / 1000, ath };
  const header = { alg: 'ES256', typ: 'dpop+jwt', jwk: await exportJWK(publicKey) };
  return {
    ...sample,
    ...(token && { headers: { authorization: `DPoP ${token}` } }),
    claims: { ...payload, jti: randomUUID() },
    sign: async (_body, claims) => ({
      dpop: await new CompactSign(Buffer.from(JSON.stringify(claims)))
        .setProtectedHeader(header)
        .sign(privateKey),
    }),
  };
}

export async function readingSamples(shop) {
  const { url, wallet } = shop;
  const member = await newMember(shop);
  const { feed_url, feed_token, token, browser } = member;
  const episode = await enclosureOf(feed_url, 'Episode');
  const playlist = await enclosureOf(feed_url, 'Stream');
  const { unlock } = (await getFeed(`${url}/feed/om/`)).item('Paid').om;
  const { invoice } = await (await postJson(`${unlock}/invoice`)).json();
  const { preimage } = await (await postJson(`${wallet.url}/pay`, { invoice })).json();
  const { form, headers } = await formOn(browser, `${url}/account`, '/app-password');
  const { html } = await browser.open(`${url}/account/app-password`, {
    method: 'POST',
    body: new URLSearchParams(form),
  });
  const password = [...html.matchAll(/<code>([^<]+)</g)].at(-1)[1];
  const app = await (await oauthReader(`${url}/feed/om/`, { dpop: true })).signIn(browser);
  return [
    ...[
      'open-membership',
      'jwks.json',
      'did.json',
      'portcast',
      'oauth-authorization-server',
      'oauth-protected-resource/feed/om/',
    ].map((name) => ({ url: `${url}/.well-known/${name}` })),
    ...['healthz', 'readyz', 'logo', 'feed/om/'].map((path) => ({ url: `${url}/${path}` })),
    { url: `${feed_url}main.atom`, headers: { 'user-agent': 'AntennaPod/3.4.0', 'accept-encoding': 'gzip' } },
    { url: `${url}/feed/om/main.json?token=${feed_token}` },
    { url: `${url}/feed/om/main.rdf`, ...bearer(token) },
    {
      url: `${url}/feed/om/private/`,
      headers: { authorization: `Basic ${btoa(`${member.email}:${password}`)}` },
    },
    () => withProof({ url: `${url}/feed/om/` }, app.keys, app.tokens.access_token),
    { url: episode, headers: { range: 'bytes=10-99' } },
    { url: withoutToken(episode, member), ...bearer(token) },
    { url: playlist },
    { url: /http\S+/.exec(await (await fetch(playlist)).text())[0], headers: { range: 'bytes=-2' } },
    { url: unlock, ...bearer(token) },
    { url: unlock, headers: { authorization: `Lightning ${preimage}`, accept: 'text/html' } },
    { url: `${unlock}/invoice`, method: 'POST' },
    { url: `${url}/apps/${feed_token}/`, headers },
  ];
}

export async function tokenSamples(shop) {
  const { url } = shop;
  const { browser, feed_token, session_id } = await newMember(shop);
  const app = await oauthReader(`${url}/feed/om/`);
  const { client_id } = app.client;
  const endpoint = `${url}/api/om/token`;
  const connect = async () => (await postJson(endpoint, { session_id })).json();
  const keys = await generateKeyPair('ES256');
  const consent = await formOn(browser, await app.authorizationUrl({ scope: 'feed' }), '/oauth/authorize');
  const device = await oauthReader(`${url}/feed/om/`, { dpop: true });
  const dpop_jkt = await calculateJwkThumbprint(await exportJWK(keys.publicKey));
  return [
    {
      url: `${url}/api/om/register`,
      json: {
        client_name: 'App',
        redirect_uris: [REDIRECT],
        grant_types: ['authorization_code'],
        scope: 'feed',
      },
    },
    { url: await app.authorizationUrl({ scope: 'feed account', dpop_jkt }), headers: consent.headers },
    consent,
    { url: endpoint, json: { feed_token } },
    () => withProof({ url: endpoint, form: { session_id } }, keys),
    async () => ({
      url: endpoint,
      form: { grant_type: 'refresh_token', refresh_token: (await connect()).refresh_token },
    }),
    async () => {
      const code = (await app.askConsent(browser)).searchParams.get('code');
      const grant = { grant_type: 'authorization_code', redirect_uri: REDIRECT, code_verifier: app.verifier };
      return { url: endpoint, form: { ...grant, client_id, code } };
    },
    async () => ({ url: `${url}/api/om/revoke`, form: { token: (await connect()).token } }),
    async () => {
      const { keys, tokens } = await device.signIn(browser);
      return withProof({ url: `${url}/om/rotate-device`, form: { dpop_jkt } }, keys, tokens.access_token);
    },
  ];
}
