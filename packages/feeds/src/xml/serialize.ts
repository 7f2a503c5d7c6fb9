import { atOnce, dropControlCharacters, type ForeignElement, type Steps } from '@open-membership/core';
import { builder, create } from 'xmlbuilder2';
import { choosePrefixes } from './prefixes.ts';

type DomNode = ReturnType<typeof create>['node'];
type DomDocument = NonNullable<DomNode['ownerDocument']>;
type DomElement = ReturnType<DomDocument['createElement']>;

/** An element with more children is written child by child, so that no step is long and no DOM is large. */
const MOST_CHILDREN_IN_A_STEP = 64;
/** Keeps their place between its tags. Nothing else gives a comment, since text is escaped. */
const GAP = '<!---->';

/** A well-formed document, whatever names and text the tree holds. */
export function serialize(root: ForeignElement, defaultNamespace = ''): string {
  return atOnce(serializeInSteps(root, defaultNamespace));
}

export function* serializeInSteps(root: ForeignElement, defaultNamespace = ''): Steps<string> {
  const { ofElements, ofAttributes, declarations } = choosePrefixes(root, defaultNamespace);
  // xmlbuilder2's DOM is twice as quick as its chained calls, which look up a namespace per element.
  const document = create().node as DomDocument;
  /** What goes into each gap of the node that was built last. */
  let leftOut: { children: ForeignElement['children']; inheritedDefault: string }[] = [];

  const build = (source: ForeignElement | string, inheritedDefault: string): DomNode => {
    if (typeof source === 'string') return document.createTextNode(escapeAmpersands(source));
    const prefix = ofElements.get(source.namespace);
    const built = document.createElement(qualifiedName(prefix, source.name));
    const ownDefault = prefix ? inheritedDefault : source.namespace && defaultNamespace;
    if (ownDefault !== inheritedDefault) built.setAttribute('xmlns', ownDefault);
    for (const { namespace, name, value } of source.attributes) {
      built.setAttribute(qualifiedName(ofAttributes.get(namespace), name), escapeAmpersands(value));
    }
    appendChildren(built, source, ownDefault);
    return built;
  };
  const appendChildren = (parent: DomNode, { children }: ForeignElement, inheritedDefault: string): void => {
    if (children.length > MOST_CHILDREN_IN_A_STEP) {
      parent.appendChild(document.createComment(''));
      leftOut.push({ children, inheritedDefault });
    } else {
      for (const child of children) parent.appendChild(build(child, inheritedDefault));
    }
  };

  // One for all nodes, since making a builder takes longer than writing an item.
  const holder = builder(document.createDocumentFragment());
  const markupOf = (node: DomNode): string => {
    holder.node.appendChild(node);
    const markup = holder.toString();
    holder.node.removeChild(node);
    return markup;
  };

  const parts = ['<?xml version="1.0" encoding="UTF-8"?>'];
  function* write(node: DomNode): Steps<void> {
    const gaps = leftOut;
    leftOut = [];
    for (const [index, part] of markupOf(node).split(GAP).entries()) {
      parts.push(part);
      yield;
      const { children = [], inheritedDefault = '' } = gaps[index] ?? {};
      for (const child of children) yield* write(build(child, inheritedDefault));
    }
  }

  const builtRoot = build({ ...root, children: [] }, '') as DomElement;
  if (defaultNamespace) builtRoot.setAttribute('xmlns', defaultNamespace);
  for (const [prefix, namespace] of declarations) {
    builtRoot.setAttribute(`xmlns:${prefix}`, escapeAmpersands(namespace));
  }
  appendChildren(builtRoot, root, defaultNamespace);
  yield* write(builtRoot);
  return `${parts.join('')}\n`;
}

/**
 * xmlbuilder2 escapes angle brackets, quotes and white space, but leaves alone any ampersand that
 * looks like the start of an entity. So it is handed none but `&amp;`.
 */
function escapeAmpersands(text: string): string {
  return dropControlCharacters(text).replaceAll('&', '&amp;');
}

// XML 1.0, section 2.3, less the colon and the rarest ranges.
const LETTERS =
  'A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u3001-\\uD7FF';
const NAME_START = new RegExp(`^[${LETTERS}]`);
const NOT_IN_NAME = new RegExp(`[^${LETTERS}\\d.\\u00B7-]`, 'g');

function qualifiedName(prefix: string | undefined, name: string): string {
  const legal = name.replace(NOT_IN_NAME, '_');
  const local = NAME_START.test(legal) && legal !== 'xmlns' ? legal : `_${legal}`;
  return prefix ? `${prefix}:${local}` : local;
}
