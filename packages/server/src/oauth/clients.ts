import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { webOrAppUrl } from '../http/input.ts';

// Anyone may register any client, so a registration proves nothing and needs neither a row nor a signature:
// a client's id is its metadata. Strangers cannot fill the database, and an id lasts for good.

const MOST_REDIRECT_URIS = 5;
const LONGEST_REDIRECT_URI = 300;
const LOOPBACK_HOSTS = ['127.0.0.1', '[::1]', 'localhost'];

const redirectUri = webOrAppUrl.refine((text) => {
  const url = URL.parse(text);
  const isPlain =
    text.length <= LONGEST_REDIRECT_URI &&
    /^[!-~]+$/.test(text) &&
    !text.includes('#') &&
    !url?.username &&
    !url?.password;
  return url !== null && isPlain && (url.protocol !== 'http:' || isLoopback(url));
});
const redirectUris = z.array(redirectUri).min(1).max(MOST_REDIRECT_URIS);
const clientName = z
  .string()
  .trim()
  .min(1)
  .max(60)
  .regex(/^[^\p{Cc}\p{Bidi_Control}]*$/u);
const encoded = z.tuple([z.string().max(16), clientName.nullable(), redirectUris]);

export interface OAuthClient {
  id: string;
  /** Its own claim. */
  name: string | null;
  redirectUris: string[];
}

/** RFC 7591. Every client is public, whatever it asks for, and the answer says so (§3.2.1). */
export function registerClient(metadata: unknown): object {
  const { redirect_uris, client_name } = (metadata ?? {}) as Record<string, unknown>;
  const uris = redirectUris.safeParse(redirect_uris);
  if (!uris.success) {
    throw new HttpError(
      'invalid_redirect_uri',
      `Give 1 to ${MOST_REDIRECT_URIS} redirect_uris of up to ${LONGEST_REDIRECT_URI} characters, without a fragment: https, http on loopback, or your app's own scheme.`,
    );
  }
  const name = clientName.nullable().safeParse(client_name ?? null);
  if (!name.success)
    throw new HttpError('invalid_client_metadata', 'client_name must be one line of up to 60 characters.');
  const fields: z.input<typeof encoded> = [randomBytes(9).toString('base64url'), name.data, uris.data];
  return {
    client_id: Buffer.from(JSON.stringify(fields)).toString('base64url'),
    client_name: name.data ?? undefined,
    redirect_uris: uris.data,
    token_endpoint_auth_method: 'none',
    grant_types: ['authorization_code', 'refresh_token'],
    response_types: ['code'],
  };
}

/** Undefined for an id that registering could not have given. */
export function clientWith(id: string): OAuthClient | undefined {
  try {
    const [, name, uris] = encoded.parse(JSON.parse(Buffer.from(id, 'base64url').toString()));
    return { id, name, redirectUris: uris };
  } catch {
    return undefined;
  }
}

/** Letter by letter, but for the port of a loopback address, which an app learns only when it listens (RFC 8252 §7.3). */
export function redirectsTo({ redirectUris: registered }: OAuthClient, uri: string): boolean {
  const withoutPort = (text: string): string =>
    text.replace(/^(http:\/\/(?:\[::1\]|[^/:?]+)):\d+(?=[/?]|$)/, '$1');
  return (
    redirectUri.safeParse(uri).success && registered.some((each) => withoutPort(each) === withoutPort(uri))
  );
}

/** Where a code would go, in words that a member can judge. Unlike its name, the app cannot make this up. */
export function describeDestination(uri: string): string {
  const url = new URL(uri);
  if (url.protocol === 'https:') return `the website ${url.host}`;
  return isLoopback(url)
    ? 'a program on this device'
    : `the app on this device that opens ${url.protocol} links`;
}

/** The same in short, for a list. */
export function placeOf(uri: string): string {
  const url = new URL(uri);
  return url.protocol === 'https:' ? url.host : 'an installed app';
}

function isLoopback({ protocol, hostname }: URL): boolean {
  return protocol === 'http:' && LOOPBACK_HOSTS.includes(hostname);
}
