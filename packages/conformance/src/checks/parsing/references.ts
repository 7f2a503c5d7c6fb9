import { type Check, judge, skip } from '../../check.ts';
import { wordsOf } from '../../feed/element.ts';
import { counted, quoted } from '../../words.ts';
import { omElements } from './elements.ts';

/** For each element, the attributes that hold the id of an element of the attribute's own name. */
const REFERENCES = new Map([
  ['includes', ['feature']],
  ['offer', ['tier', 'group']],
  ['checkout', ['psp']],
  ['gift', ['offer']],
  ['access', ['tier', 'group', 'feature']],
  ['window', ['tier', 'group', 'feature']],
]);
/** Not `psp`, which may be listed once for each account. */
const UNIQUE = ['feature', 'group', 'offer', 'bundle', 'tier'];

export const references: Check = {
  id: 'parsing.references',
  category: 'parsing',
  level: 1,
  section: '0.4 B.1, §5.1',
  title: 'Each tier, feature, group, offer and PSP that is named is declared, and only once',
  async run(context) {
    const elements = omElements(await context.feed());
    const faults: string[] = [];
    const declared = new Map<string, string>();
    for (const { element, name } of elements) {
      if (element.attributes.id === undefined) continue;
      const key = `${element.name} ${element.attributes.id}`;
      const spelling = JSON.stringify(element);
      // A bundle may hold a copy of a tier or an offer that stands elsewhere too.
      const isCopy = ['tier', 'offer'].includes(element.name) && declared.get(key) === spelling;
      if (declared.has(key) && UNIQUE.includes(element.name) && !isCopy)
        faults.push(`${name} is declared twice.`);
      declared.set(key, spelling);
    }
    const named = elements.flatMap(({ element, name }) =>
      (REFERENCES.get(element.name) ?? []).flatMap((kind) =>
        wordsOf(element.attributes[kind]).map((id) => ({ name, kind, id })),
      ),
    );
    for (const { name, kind, id } of named)
      if (!declared.has(`${kind} ${id}`))
        faults.push(`${name} names the ${kind} ${quoted(id)}, which is not declared.`);
    if (named.length + declared.size === 0) return skip('The feed declares and names none of these.');
    return judge(faults, `Followed ${counted(named.length, 'reference')}.`);
  },
};
