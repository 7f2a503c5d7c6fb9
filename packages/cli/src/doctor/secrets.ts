import { unescape as percentDecode } from 'node:querystring';
import type { Settings } from '../config/settings.ts';
import type { SourceSettings } from '../config/sources.ts';

/** A shorter one would blot out ordinary words, and so give itself away. */
const SHORTEST_SECRET = 6;

/** People paste a report when they ask for help, and a server's refusal may quote what it was sent. */
export function withoutSecrets({
  payments,
  mail,
  media,
  database,
  sources,
}: Settings): (text: string) => string {
  const { stripe, mollie, custom } = payments;
  const secrets = [
    stripe?.secret_key,
    stripe?.webhook_secret,
    mollie?.api_key,
    mollie?.webhook_secret,
    custom?.secret,
    media.bucket?.secretAccessKey,
    passwordIn(mail?.smtpUrl ?? ''),
    passwordIn(database),
    ...sources.flatMap(secretsOf),
  ]
    .flatMap((secret) => (secret && secret.length >= SHORTEST_SECRET ? [secret, percentDecode(secret)] : []))
    .sort((one, other) => other.length - one.length);
  return (text) => secrets.reduce((result, secret) => result.replaceAll(secret, '[hidden]'), text);
}

function passwordIn(url: string): string | undefined {
  return URL.parse(url)?.password;
}

function secretsOf(source: SourceSettings): (string | undefined)[] {
  if (source.type === 'ghost') return [source.admin_key];
  if (source.type === 'wordpress') return [source.application_password];
  // A private feed's token may be in any part of its address.
  const url = URL.parse(source.location);
  return url?.host
    ? [url.password, url.search, url.pathname === '/' ? undefined : url.host + url.pathname]
    : [];
}
