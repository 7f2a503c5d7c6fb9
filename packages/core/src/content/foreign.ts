/** Markup that our model has no field for, kept so that it can be written again. */
export interface ForeignElement extends ForeignName {
  attributes: ForeignAttribute[];
  children: (ForeignElement | string)[];
}

export interface ForeignAttribute extends ForeignName {
  value: string;
}

export interface ForeignName {
  /** The namespace URI as the source spelled it; empty for none. */
  namespace: string;
  /** The prefix that the source used; empty for none. A writer may have to choose another. */
  prefix: string;
  name: string;
}

/** Namespaces that we act on, by their customary prefix. */
export const NAMESPACES = {
  om: 'http://purl.org/rss/modules/membership/',
  atom: 'http://www.w3.org/2005/Atom',
  content: 'http://purl.org/rss/1.0/modules/content/',
  dc: 'http://purl.org/dc/elements/1.1/',
  feedburner: 'http://rssnamespace.org/feedburner/ext/1.0',
  itunes: 'http://www.itunes.com/dtds/podcast-1.0.dtd',
  media: 'http://search.yahoo.com/mrss/',
  /** Ours: the Podcache text names none. */
  podcache: 'urn:open-membership:podcache',
  podcast: 'https://podcastindex.org/namespace/1.0',
} as const;

export type KnownPrefix = keyof typeof NAMESPACES;

/** Real feeds vary the scheme, the letter case and the final slash of a namespace. */
function looseSpelling(namespace: string): string {
  return namespace.toLowerCase().replace(/^https?:\/\/|\/$/g, '');
}

const PREFIX_BY_NAMESPACE = new Map<string, KnownPrefix>([
  ...(Object.keys(NAMESPACES) as KnownPrefix[]).map(
    (prefix) => [looseSpelling(NAMESPACES[prefix]), prefix] as const,
  ),
  ['github.com/podcastindex-org/podcast-namespace/blob/main/docs/1.0.md', 'podcast'],
]);

export function knownPrefixOf(namespace: string): KnownPrefix | undefined {
  return PREFIX_BY_NAMESPACE.get(looseSpelling(namespace));
}

/** The name by which people know an element, such as `itunes:image`, whatever prefix it came with. */
export function customaryName({ namespace, prefix, name }: ForeignName): string {
  const customary = knownPrefixOf(namespace) ?? prefix;
  return customary === '' ? name : `${customary}:${name}`;
}

export function foreignElement(
  prefix: KnownPrefix,
  name: string,
  text?: string,
  attributes: Record<string, string> = {},
): ForeignElement {
  return {
    namespace: NAMESPACES[prefix],
    prefix,
    name,
    attributes: Object.entries(attributes).map(([key, value]) => ({
      namespace: '',
      prefix: '',
      name: key,
      value,
    })),
    children: text === undefined ? [] : [text],
  };
}

export function attributeOf(element: ForeignElement, name: string): string | undefined {
  return element.attributes.find((attribute) => attribute.name === name)?.value;
}

export function textOf(element: ForeignElement): string {
  return element.children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('');
}

/** The text of the first element that has this customary name. */
export function foreignText(elements: ForeignElement[], name: string): string | undefined {
  const element = elements.find((each) => customaryName(each) === name);
  return element && textOf(element).trim();
}
