import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { childOf } from '../feed/element.ts';
import type { Http } from '../http/client.ts';
import { isObject, type JsonObject, parseJson, textAt } from '../json.ts';
import { webUrl, wellKnownUrl } from '../urls.ts';

export interface Discovery {
  url: string;
  /** As it was sent, of any shape: read it with `textAt`, `listAt` and `valueAt`. */
  json: JsonObject;
  /** From whichever of its spellings the document has. */
  endpoints: Record<'token' | 'checkout' | 'entitlements' | 'portal' | 'presentation', string | undefined>;
}

/** From where the feed says it is, and else from the provider's well-known address. */
export async function loadDiscovery(context: Context): Promise<Discovery> {
  const { channel, provider } = await context.feed();
  const providerUrl = webUrl(provider);
  const url =
    webUrl(childOf(channel, 'discovery')?.text)?.href ??
    (providerUrl && wellKnownUrl(providerUrl, 'open-membership'));
  if (!url) throw new Skipped('The feed names no provider.');
  return fetchDiscovery(context.http, url);
}

/** Throws `Failed` unless a JSON object comes back. */
export async function fetchDiscovery(http: Http, url: string): Promise<Discovery> {
  const { status, text } = await http.send(url, { headers: { accept: 'application/json' } });
  if (status !== 200) throw new Failed(`${url} answers ${status}, not 200.`);
  const json = parseJson(text);
  if (!isObject(json)) throw new Failed(`${url} does not answer with a JSON object.`);
  const endpoints = {
    token: textAt(json, 'endpoints', 'token') ?? textAt(json, 'token_endpoint'),
    checkout: textAt(json, 'endpoints', 'checkout') ?? textAt(json, 'payments', 'checkout_endpoint'),
    entitlements: textAt(json, 'endpoints', 'entitlements') ?? textAt(json, 'payments', 'status_endpoint'),
    portal: textAt(json, 'endpoints', 'portal') ?? textAt(json, 'payments', 'manage_endpoint'),
    presentation: textAt(json, 'verifiable_credentials', 'presentation_endpoint'),
  };
  return { url, json, endpoints };
}
