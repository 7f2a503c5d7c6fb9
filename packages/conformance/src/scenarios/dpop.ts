import { createHash, randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import type { Context } from '../context.ts';
import type { Reply, SendOptions } from '../http/client.ts';
import type { Key } from './keys.ts';
import type { Publisher } from './publisher.ts';
import { patiently } from './waiting.ts';

/** A client's key pair, which makes the proofs of RFC 9449. */
export interface Prover {
  prove(method: string, url: string, token?: string): Promise<string>;
  /** With a new proof, and once more if the server asks for a nonce (§8). */
  send(context: Context, url: string, options?: SendOptions, token?: string): Promise<Reply>;
}

export async function createProver(): Promise<Prover> {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const header = { alg: 'ES256', typ: 'dpop+jwt', jwk: await exportJWK(publicKey) };
  let nonce: string | undefined;

  function prove(method: string, url: string, token?: string): Promise<string> {
    const { origin, pathname } = new URL(url);
    const ath = token && createHash('sha256').update(token).digest('base64url');
    return new SignJWT({ htm: method, htu: origin + pathname, ath, nonce, jti: randomUUID() })
      .setProtectedHeader(header)
      .setIssuedAt()
      .sign(privateKey);
  }

  async function send(context: Context, url: string, options?: SendOptions, token?: string): Promise<Reply> {
    const attempt = async (): Promise<Reply> => {
      const dpop = await prove(options?.json === undefined ? 'GET' : 'POST', url, token);
      const headers = { ...options?.headers, dpop, ...(token && { authorization: `DPoP ${token}` }) };
      const reply = await context.http.send(url, { ...options, headers });
      nonce = reply.headers.get('dpop-nonce') ?? nonce;
      return reply;
    };
    const reply = await patiently(context, attempt);
    const wantsNonce = `${reply.json.error} ${reply.headers.get('www-authenticate')}`.includes(
      'use_dpop_nonce',
    );
    return wantsNonce ? patiently(context, attempt) : reply;
  }

  return { prove, send };
}

export function dpopKey({ feedUrl }: Publisher, token: string, prover: Prover): Key {
  return {
    kind: 'DPoP token',
    feedUrl,
    token,
    send: (context, url, options) => prover.send(context, url, options, token),
  };
}
