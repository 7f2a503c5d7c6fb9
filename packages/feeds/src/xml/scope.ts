import type { ForeignName } from '@open-membership/core';
import { enforceLimit } from '../read/limits.ts';
import { quote, type Warn } from '../read/warnings.ts';
import { customaryPrefixOf, FORMAT_NAMESPACES, isFormatPrefix, isReservedPrefix } from './namespaces.ts';

/** The namespace declarations of one element. */
export interface Scope {
  bindings: Map<string, string>;
  outer?: Scope;
}

/** RSS 0.90, 1.0 and 2.0 are read as one vocabulary, in no namespace; so are Atom 0.3 and 1.0 in Atom's. */
const RSS_NAMESPACE =
  /^https?:\/\/(purl\.org\/rss\/1\.0|(my|channel)\.netscape\.com\/rdf\/simple\/0\.9|backend\.userland\.com\/rss2?|blogs\.law\.harvard\.edu\/tech\/rss)\/?$/i;
const ATOM_0_3 = 'http://purl.org/atom/ns#';

/** Gives prefixed names their namespaces, for one document. */
export class NameResolver {
  readonly #namespaces = new Set<string>();
  readonly #warn: Warn;

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  /** The scope inside an element that has these attributes. */
  enter(outer: Scope, attributes: [name: string, value: string][]): Scope {
    const declared = attributes.filter(([name]) => isDeclaration(name));
    if (declared.length === 0) return outer;
    const bindings = new Map<string, string>();
    for (const [name, value] of declared) {
      const prefix = name.slice('xmlns:'.length);
      enforceLimit('characters in a namespace', value.length);
      bindings.set(prefix, this.#meaningOf(prefix, value.trim()));
    }
    return { bindings, outer };
  }

  resolve(qualified: string, scope: Scope, kind: 'element' | 'attribute'): ForeignName {
    const colon = qualified.indexOf(':');
    const prefix = colon === -1 ? '' : qualified.slice(0, colon);
    const name = qualified.slice(colon + 1);
    if (prefix === '' && kind === 'attribute') return { namespace: '', prefix, name };
    const namespace = boundIn(scope, prefix) ?? this.#undeclared(prefix);
    enforceLimit('namespaces', this.#namespaces.add(namespace).size);
    return { namespace, prefix: namespace === '' ? '' : prefix, name };
  }

  #meaningOf(prefix: string, namespace: string): string {
    if (RSS_NAMESPACE.test(namespace)) return '';
    if (namespace === ATOM_0_3) return FORMAT_NAMESPACES.atom;
    if (!isReservedPrefix(prefix) || customaryPrefixOf(namespace)) return namespace;
    // Podcache has no namespace that could be got wrong.
    if (prefix === 'podcache') return FORMAT_NAMESPACES.podcache;
    this.#warn(
      `the prefix ${prefix} is bound to ${quote(namespace)}, and was read as ${FORMAT_NAMESPACES[prefix]}`,
    );
    return FORMAT_NAMESPACES[prefix];
  }

  #undeclared(prefix: string): string {
    if (prefix === '') return '';
    const customary = prefix.toLowerCase();
    if (customary !== 'xml')
      this.#warn(`the prefix ${quote(prefix)} is not declared, and was given a namespace`);
    return isFormatPrefix(customary)
      ? FORMAT_NAMESPACES[customary]
      : `urn:open-membership:undeclared:${encodeURIComponent(prefix)}`;
  }
}

export function isDeclaration(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.startsWith('xmlns:');
}

function boundIn(scope: Scope | undefined, prefix: string): string | undefined {
  return scope && (scope.bindings.get(prefix) ?? boundIn(scope.outer, prefix));
}
