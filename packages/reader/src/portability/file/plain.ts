import { asList, isJsonObject, type JsonObject } from '@open-membership/core';

/** Of a field's name, without its case and separators. */
const SECRET_NAME =
  /(token|jwt|jwk|secret|password|passphrase|credential|(private|holder|dpop|api)key|pseudonym)s?$|^(bearer|authorization)$/;
const SECRET_TEXT =
  /(?<![\w-])eyJ[\w-]{8,}\.[\w-]+\.|^(Bearer|DPoP|Basic) [\w.~+/=-]{16,}$|PRIVATE KEY-----|^https?:\/\/[^/?#@:]*:[^/?#@]+@/;
const WEB_ADDRESS = /^https?:\/\/[^/?#@]+([/?#]|$)/;

/** Portability §9.3 and P3: what in a document rules out a plain file, if anything does. */
export function needForEncryption(document: JsonObject): string | undefined {
  for (const record of asList(document.memberships).filter(isJsonObject)) {
    const method = record.auth_method;
    if (typeof method === 'string' && method !== 'url-token') return `a ${method.slice(0, 20)} membership`;
  }
  if (asList(document.bundles).length > 0) return "a bundle's credential";
  if (asList(document.gifts_pending).length > 0) return "a gift's token";
  const field = secretIn(document, []);
  return field && `a token or key, in ${field.join('.').slice(0, 100)}`;
}

/** Other readers add fields of their own, so this goes by what a secret is called and what it looks like. */
function secretIn(value: unknown, path: string[]): string[] | undefined {
  if (typeof value === 'string') {
    // A feed URL is the one secret that is allowed, and its token may be a JWT.
    const isFeedUrl = path.at(-1) === 'feed_url' && WEB_ADDRESS.test(value);
    return !isFeedUrl && SECRET_TEXT.test(value) ? path : undefined;
  }
  if (typeof value !== 'object' || value === null) return undefined;
  if ('kty' in value && ('d' in value || 'k' in value)) return path;
  for (const [name, inner] of Object.entries(value)) {
    const isNamedSecret = SECRET_NAME.test(name.toLowerCase().replace(/[^a-z]/g, '')) && holdsText(inner);
    const found = isNamedSecret ? [...path, name] : secretIn(inner, [...path, name]);
    if (found) return found;
  }
  return undefined;
}

function holdsText(value: unknown): boolean {
  if (typeof value === 'string') return value !== '';
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsText);
}
