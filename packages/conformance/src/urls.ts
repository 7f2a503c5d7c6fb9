/** Undefined unless the text is a whole http or https URL. */
export function webUrl(text: string | undefined): URL | undefined {
  const url = text !== undefined && /^https?:\/\/\S+$/i.test(text) ? URL.parse(text) : null;
  return url ?? undefined;
}

/** Whether two URLs name one thing. A slash at the end, the host's case and a default port make no difference. */
export function isSameUrl(one: string | undefined, other: string | undefined): boolean {
  const plain = (text: string | undefined): string | undefined => webUrl(text)?.href.replace(/\/$/, '');
  return plain(one) !== undefined && plain(one) === plain(other);
}

/** RFC 8615, and RFC 9728 §3.1: a path goes after the well-known name. */
export function wellKnownUrl({ origin, pathname }: URL, name: string): string {
  return `${origin}/.well-known/${name}${pathname.replace(/\/$/, '')}`;
}
