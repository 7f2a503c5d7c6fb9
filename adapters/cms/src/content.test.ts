import { expect, it } from 'vitest';
import { item, source } from '../../../packages/core/src/testing/publish.ts';
import { unlessUnchanged } from './index.ts';

const contentOf = (title) =>
  source('site', [item(title, { link: undefined })], { validators: { etag: '1' } }).content;

it('gives the previous content itself until something changes, as plain JSON with its validators', () => {
  const previous = unlessUnchanged(contentOf('One'), undefined);
  expect(previous).toStrictEqual(JSON.parse(JSON.stringify(previous)));
  expect(previous.validators.etag).toBe('1');
  expect(unlessUnchanged(contentOf('One'), previous)).toBe(previous);
  expect(unlessUnchanged(contentOf('Two'), previous).items).toMatchObject([{ title: 'Two' }]);
});
