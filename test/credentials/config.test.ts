import { expect, test } from 'vitest';
import { interpret } from '../../packages/cli/src/config/load.ts';

const OTHER = 'https://bundle.example';
const ON = { auth_methods: ['bearer', 'vc-presentation'] };

const settingsOf = (more) =>
  interpret(
    {
      url: 'https://notes.example',
      title: 'Notes',
      source: { type: 'static', dir: '.' },
      tiers: [{ id: 'paid', name: 'Paid' }],
      ...more,
    },
    process.cwd(),
    { variables: {} },
  );

test.each([
  [{ bundled_from: [{ url: OTHER, tier: 'paid' }] }, 'needs vc-presentation'],
  [{ ...ON, bundled_from: [{ url: OTHER, tier: 'gold' }] }, 'there is no tier "gold"'],
  [{ ...ON, bundled_from: [{ url: 'http://bundle.example', tier: 'paid' }] }, 'must start with https://'],
  [{ ...ON, bundled_from: [{ url: OTHER, tier: 'paid', did: 'did:key:z6Mk' }] }, 'must be a DID such as'],
  [
    { ...ON, bundled_from: [{ url: OTHER, tier: 'paid' }], credentials: { accept: [{ url: OTHER }] } },
    'named twice',
  ],
  [
    { ...ON, bundles: [{ id: 'all', tier: 'paid', publishers: OTHER }], credentials: { issue: 'false' } },
    'must issue',
  ],
  [{ ...ON, credentials: { issue: 'false' } }, 'no other issuer'],
  [{ ...ON, credentials: { cache: '2 hours' } }, 'an hour or less'],
])('%j is refused', (config, reason) => {
  expect(() => settingsOf(config)).toThrow(reason);
});

test("an issuer's keys are where did:web says", () => {
  const accept = [
    { url: OTHER },
    { url: `${OTHER}/a/b` },
    { url: 'https://c.example', did: 'did:web:id.example%3A8443:c' },
  ];
  expect(settingsOf({ ...ON, credentials: { accept } }).publication.credentials.issuers).toMatchObject([
    { did: 'did:web:bundle.example', keyUrls: [`${OTHER}/.well-known/did.json`] },
    { did: 'did:web:bundle.example:a:b', keyUrls: [`${OTHER}/a/b/did.json`] },
    { keyUrls: ['https://id.example:8443/c/did.json'] },
  ]);
});
