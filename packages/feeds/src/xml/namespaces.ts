import { knownPrefixOf, NAMESPACES } from '@open-membership/core';

/** Core's namespaces, and those that only the formats need. */
export const FORMAT_NAMESPACES = {
  ...NAMESPACES,
  enc: 'http://purl.oclc.org/net/rss_2.0/enc#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rss1: 'http://purl.org/rss/1.0/',
  /** Ours: carries JSON Feed's foreign members through XML. */
  syndication: 'urn:open-membership:syndication',
  xml: 'http://www.w3.org/XML/1998/namespace',
} as const;

export type FormatPrefix = keyof typeof FORMAT_NAMESPACES;

const PREFIX_BY_NAMESPACE = new Map<string, FormatPrefix>(
  (Object.keys(FORMAT_NAMESPACES) as FormatPrefix[]).map((prefix) => [FORMAT_NAMESPACES[prefix], prefix]),
);

export function isFormatPrefix(prefix: string): prefix is FormatPrefix {
  return Object.hasOwn(FORMAT_NAMESPACES, prefix);
}

export function customaryPrefixOf(namespace: string): FormatPrefix | undefined {
  return PREFIX_BY_NAMESPACE.get(namespace) ?? knownPrefixOf(namespace);
}

/** Apps go by these prefixes whatever they are bound to. So we read them that way, and never lend them out. */
export function isReservedPrefix(prefix: string): prefix is FormatPrefix {
  return ['om', 'itunes', 'podcache', 'podcast', 'xml'].includes(prefix);
}
