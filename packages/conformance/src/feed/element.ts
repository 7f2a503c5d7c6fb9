export const NAMESPACES = {
  om: 'http://purl.org/rss/modules/membership/',
  atom: 'http://www.w3.org/2005/Atom',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rss1: 'http://purl.org/rss/1.0/',
  content: 'http://purl.org/rss/1.0/modules/content/',
  podcast: 'https://podcastindex.org/namespace/1.0',
};

/** An XML element. A JSON Feed is put in the same shape, so that each rule is written once. */
export interface Element {
  namespace: string;
  name: string;
  /** By local name. */
  attributes: Record<string, string | undefined>;
  /** Its own text, trimmed. */
  text: string;
  children: Element[];
}

/** In the `om` namespace, unless another is given. */
export function childrenOf(parent: Element | undefined, name: string, namespace = NAMESPACES.om): Element[] {
  return parent?.children.filter((child) => child.name === name && child.namespace === namespace) ?? [];
}

export function childOf(parent: Element | undefined, name: string, namespace?: string): Element | undefined {
  return childrenOf(parent, name, namespace)[0];
}

export function descendantsOf(parent: Element): Element[] {
  const found: Element[] = [];
  const visit = ({ children }: Element): void => {
    for (const child of children) {
      found.push(child);
      visit(child);
    }
  };
  visit(parent);
  return found;
}

/** With that of its descendants, as for XHTML. */
export function wholeText(element: Element): string {
  return [element, ...descendantsOf(element)].map(({ text }) => text).join(' ');
}

/** The parts of a space-separated attribute. */
export function wordsOf(text: string | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}
