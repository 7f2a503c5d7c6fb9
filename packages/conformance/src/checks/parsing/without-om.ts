import { type Check, judge } from '../../check.ts';
import { childOf, type Element } from '../../feed/element.ts';
import type { Feed, Item } from '../../feed/model.ts';
import { textAt } from '../../json.ts';
import { quoted } from '../../words.ts';

/** What each format's own specification requires. `a|b` is either. */
const REQUIRED = {
  'RSS 2.0': { channel: ['title', 'link', 'description'], item: ['title|description'] },
  'RSS 1.0': { channel: ['title', 'link', 'description', 'items'], item: ['title', 'link'] },
  Atom: { channel: ['id', 'title', 'updated'], item: ['id', 'title', 'updated', 'content|link'] },
  'JSON Feed': { channel: [], item: ['content_html|content_text|summary'] },
};

export const withoutOm: Check = {
  id: 'parsing.without-om',
  category: 'parsing',
  level: 1,
  section: '0.4 Abstract',
  title: 'With om taken out, the feed has what its own format requires',
  async run(context) {
    const feed = await context.feed();
    const { channel, item } = REQUIRED[feed.format];
    const faults = [
      ...lacking(feed.channel, channel, 'The channel'),
      ...feed.items.flatMap(({ element, label }) => lacking(element, item, label)),
      ...jsonFaults(feed),
      ...repeatedIds(feed.items),
    ];
    return judge(faults, `It has what ${feed.format} requires.`);
  },
};

function lacking(parent: Element, required: string[], label: string): string[] {
  return required
    .map((names) => names.split('|'))
    .filter((names) => !names.some((name) => childOf(parent, name, parent.namespace)))
    .map((names) => `${label} has no ${names.join(' or ')}.`);
}

function jsonFaults({ json, items }: Feed): string[] {
  if (!json) return [];
  return [
    ...(textAt(json, 'title') === undefined ? ['The feed has no title.'] : []),
    ...(Array.isArray(json.items) ? [] : ['The feed has no list of items.']),
    ...items.filter(({ id }) => !id).map(({ label }) => `${label} has no id.`),
  ];
}

/** A reader shows only one of two items that share an id. Items without one may share a link. */
function repeatedIds(items: Item[]): string[] {
  const seen = new Set<string>();
  return items.flatMap(({ id, link }) => {
    if (id === undefined || id === link) return [];
    if (seen.has(id)) return `Two items have the id ${quoted(id)}.`;
    seen.add(id);
    return [];
  });
}
