import { expect, test } from 'vitest';
import { forTier, item, MEMBER, NOW, publish, source } from '../../../core/src/testing/publish.ts';
import { Templates, templateKey } from './templates.ts';

const IN_TIME = new AbortController().signal;

function editionWith(...titles) {
  const items = titles.map((title) => item(title, { content: `Paid text of ${title}.` }));
  return publish([source('main', items)], [{ access: forTier('paid') }]).edition;
}

function get(templates, edition, entitlement, extension = 'xml') {
  const request = { edition, feed: edition.feeds[0], extension, entitlement, now: NOW };
  return templates.get(templateKey(request), request);
}

/** Rendering takes at least one turn of the event loop. */
const isReady = (promise) =>
  Promise.race([promise.then(() => true), new Promise((resolve) => setImmediate(resolve, false))]);

const textOf = (template) => Buffer.concat(template.plain('TOKEN/').chunks).toString();

test('members who ask at the same time share one rendering', async () => {
  const [templates, edition] = [new Templates(), editionWith('One')];
  const [one, other] = await Promise.all([get(templates, edition, MEMBER), get(templates, edition, MEMBER)]);
  expect(one).toBe(other);
});

test('the views in use are ready when a new edition takes over, and the old one is served until then', async () => {
  const [templates, old, next] = [new Templates(), editionWith('One'), editionWith('One', 'Two')];
  const before = await get(templates, old, MEMBER);
  await before.gzip('TOKEN/');
  await get(templates, old, undefined, 'json');

  await templates.prepare(next, IN_TIME);
  expect(await get(templates, old, MEMBER)).toBe(before);

  const [forMember, forPublic] = [get(templates, next, MEMBER), get(templates, next, undefined, 'json')];
  expect(await isReady(Promise.all([forMember, forPublic]))).toBe(true);
  expect(await isReady((await forMember).gzip('OTHER/'))).toBe(true);
  expect(textOf(await forMember)).toContain('Paid text of Two.');
  expect(JSON.parse(textOf(await forPublic)).items.map(({ title }) => title)).toEqual(['One', 'Two']);
  expect(textOf(await forPublic)).not.toContain('Paid text of Two.');
});

test('a view that nobody asked for during an edition is not prepared for the next', async () => {
  const templates = new Templates();
  const [first, second, third] = ['One', 'Two', 'Three'].map((title) => editionWith(title));
  await get(templates, first, MEMBER);
  await templates.prepare(second, IN_TIME);
  await get(templates, second, undefined);
  await templates.prepare(third, IN_TIME);
  expect(await isReady(get(templates, third, undefined))).toBe(true);
  expect(await isReady(get(templates, third, MEMBER))).toBe(false);
});

test('nothing more is prepared once it is too late', async () => {
  const [templates, next] = [new Templates(), editionWith('Two')];
  await get(templates, editionWith('One'), MEMBER);
  await templates.prepare(next, AbortSignal.abort());
  expect(await isReady(get(templates, next, MEMBER))).toBe(false);
});
