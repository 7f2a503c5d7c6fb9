import { dropControlCharacters, type ForeignAttribute, type Steps } from '@open-membership/core';
import { decodeHTMLStrict, escapeText } from 'entities';
import { enforceLimit } from '../read/limits.ts';
import { quote, type Warn } from '../read/warnings.ts';
import { FORMAT_NAMESPACES } from './namespaces.ts';
import { attribute, keyOf, type XmlNode } from './node.ts';
import { isDeclaration, NameResolver, type Scope } from './scope.ts';
import { type StartTag, TOKENS_PER_STEP, type Token } from './tokens.ts';

const ITEMS = new Set(['item', 'atom:entry']);

/** Elements in which a tag is HTML that was not escaped, and no part of the feed's structure. */
const PROSE = new Set([
  ...'title description copyright content:encoded dc:description itunes:summary itunes:subtitle om:preview'.split(
    ' ',
  ),
  ...'title subtitle tagline summary content rights copyright info'.split(' ').map((name) => `atom:${name}`),
]);

/** Tags that are the feed's and not HTML's, and so end prose that lacks its end tag. */
const FEED_TAG =
  /^(item|entry|title|link|guid|id|pubdate|published|updated|description|content|enclosure|category|author|language|image|(?!o:).+:.+)$/;

interface Frame {
  tag: StartTag;
  node: XmlNode;
  scope: Scope;
}

/**
 * Builds the tree of the feed whose root is `tokens[0]`. An element without an end tag holds text
 * and no elements, so it cannot swallow its siblings; the root, the channel and items are excepted.
 */
export class TreeBuilder {
  readonly #text: string;
  readonly #tokens: Token[];
  readonly #warn: Warn;
  readonly #names: NameResolver;
  readonly #open: Frame[] = [];
  #position = 0;

  constructor(text: string, tokens: Token[], warn: Warn) {
    this.#text = text;
    this.#tokens = tokens;
    this.#warn = warn;
    this.#names = new NameResolver(warn);
  }

  *build(): Steps<{ root: XmlNode; truncated: boolean }> {
    const root = this.#openRoot(this.#tokens[this.#position++] as StartTag);
    let taken = 0;
    for (let parent = this.#open.at(-1); parent; parent = this.#open.at(-1)) {
      if (++taken % TOKENS_PER_STEP === 0) yield;
      const token = this.#tokens[this.#position++];
      if (!token) {
        this.#dropCutElement();
        return { root, truncated: true };
      }
      if (token.kind === 'start') this.#openElement(token, parent);
      else if (token.kind === 'end') this.#close(token.opener);
      else this.#appendText(parent.node, token);
    }
    if (this.#tokens.slice(this.#position).some(({ kind }) => kind === 'start')) {
      this.#warn('markup after the end of the feed was ignored');
    }
    return { root, truncated: false };
  }

  #openRoot(tag: StartTag): XmlNode {
    // Whatever default namespace an unprefixed root declares, its children are the format's own.
    const namespace = tag.key === 'feed' ? FORMAT_NAMESPACES.atom : '';
    const attributes = tag.attributes.filter(([name]) => name !== 'xmlns' || tag.key.includes(':'));
    const { node, scope } = this.#frameOf({ ...tag, attributes }, { bindings: new Map([['', namespace]]) });
    if (!tag.selfClosing) this.#open.push({ tag, node, scope });
    return node;
  }

  #openElement(tag: StartTag, parent: Frame): void {
    const frame = this.#frameOf(tag, parent.scope);
    const { node } = frame;
    if (ITEMS.has(node.key) && ITEMS.has(parent.node.key)) {
      this.#warn(`an <${parent.tag.name}> is not closed, and was ended where the next one starts`);
      this.#open.pop();
    }
    this.#open.at(-1)?.node.children.push(node);
    if (tag.selfClosing) return;
    if (PROSE.has(node.key)) this.#readProse(frame);
    else if (tag.closed || ITEMS.has(node.key) || node.key === 'channel') {
      enforceLimit('levels of nested elements', this.#open.push(frame));
    } else this.#readUnclosed(frame);
  }

  #frameOf(tag: StartTag, outer: Scope): Frame {
    const decoded = tag.attributes.map(([name, value]): [string, string] => [
      name,
      this.#decode(value.replace(/[\t\n]/g, ' ')),
    ]);
    const scope = this.#names.enter(outer, decoded);
    const attributes: ForeignAttribute[] = decoded
      .filter(([name]) => !isDeclaration(name))
      .map(([name, value]) => ({ ...this.#names.resolve(name, scope, 'attribute'), value }));
    const { namespace, prefix, name } = this.#names.resolve(tag.name, scope, 'element');
    const key = keyOf({ namespace, prefix, name });
    return { tag, scope, node: { namespace, prefix, name, key, attributes, children: [] } };
  }

  #close(opener: StartTag | undefined): void {
    const depth = this.#open.findLastIndex(({ tag }) => tag === opener);
    if (depth !== -1) this.#open.length = depth;
  }

  #readUnclosed({ tag, node }: Frame): void {
    this.#warn(`a ${quote(tag.name)} element is not closed, and was ended at the next tag`);
    for (let token = this.#peek(); token?.kind === 'text' || token?.kind === 'cdata'; token = this.#peek()) {
      this.#appendText(node, token);
      this.#position++;
    }
  }

  #readProse({ tag, node }: Frame): void {
    if (!tag.closed)
      this.#warn(`a ${quote(tag.name)} element is not closed, and was ended at the feed's next tag`);
    const isXhtml = /xhtml/.test(attribute(node, 'type') ?? '');
    const markup: string[] = [];
    let hasTags = false;
    for (let token = this.#peek(); token && !this.#endsProse(token, tag); token = this.#peek()) {
      this.#position++;
      if (token.kind === 'end' && token.opener === tag) break;
      const source = this.#text.slice(token.start, token.end);
      markup.push(token.kind === 'cdata' && isXhtml ? escapeText(source) : source);
      if (token.kind === 'text' || token.kind === 'cdata') this.#appendText(node, token);
      else hasTags = true;
    }
    if (hasTags) node.markup = markup.join('');
  }

  #endsProse(token: Token, prose: StartTag): boolean {
    if (token.kind === 'start') return !prose.closed && FEED_TAG.test(token.key);
    return token.kind === 'end' && this.#open.some(({ tag }) => tag === token.opener);
  }

  /** What was cut off may have been what gates the item, so half an item is no item. */
  #dropCutElement(): void {
    const depth = this.#open.findIndex(({ node }) => ITEMS.has(node.key));
    this.#open[depth - 1]?.node.children.pop();
    this.#warn(`the feed is cut off${depth === -1 ? '' : ' inside an item, which was dropped'}`);
  }

  #peek(): Token | undefined {
    return this.#tokens[this.#position];
  }

  #appendText(node: XmlNode, { kind, start, end }: Token): void {
    const source = this.#text.slice(start, end);
    if (kind === 'cdata') node.hasCdata = true;
    const text = kind === 'cdata' ? source : this.#decode(source);
    const last = node.children.at(-1);
    if (typeof last === 'string') node.children[node.children.length - 1] = last + text;
    else if (text !== '') node.children.push(text);
  }

  /** HTML's entities are read too. A bare ampersand, and an entity that is unknown, stay as they are. */
  #decode(source: string): string {
    if (!source.includes('&')) return source;
    for (const [entity] of source.matchAll(/&(?!(?:amp|lt|gt|quot);)[a-z_][\w.-]{0,40};/gi)) {
      if (decodeHTMLStrict(entity) === entity) this.#warn(`the unknown entity ${entity} was kept as text`);
    }
    const text = decodeHTMLStrict(source);
    if (!source.includes('&#')) return text;
    const legal = dropControlCharacters(text);
    if (legal !== text) this.#warn('control characters were dropped');
    return legal;
  }
}
