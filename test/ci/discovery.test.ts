import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, it } from 'vitest';
import { start } from '../support/command.ts';
import { ALL_METHODS } from '../support/oauth.ts';
import { openShop } from '../support/shop.ts';
import { SHARED_DATA } from './outside.ts';

it('discovery validates against the published schema, but for the method that this lacks', async () => {
  const schema = JSON.parse(readFileSync(join(SHARED_DATA, 'schemas/om-discovery.schema.json'), 'utf8'));
  const validate = addFormats(new Ajv({ allErrors: true, strict: false })).compile(schema);
  const discover = async ({ url }) => (await fetch(`${url}/.well-known/open-membership`)).json();
  const document = await discover(await openShop({ config: { auth_methods: ALL_METHODS } }));
  validate(document);
  expect(validate.errors).toBeNull();
  expect(validate({ ...document, provider: undefined })).toBe(false);

  // The spec's prose has vc-presentation, and outranks its schema.
  const ofDemo = await discover(await start(['demo', '--port', '0']));
  validate(ofDemo);
  expect(validate.errors.map(({ instancePath }) => instancePath)).toEqual([
    `/auth_methods/${ofDemo.auth_methods.indexOf('vc-presentation')}`,
  ]);
});
