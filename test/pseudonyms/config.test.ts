import { join } from 'node:path';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { loadSettings } from '../../packages/cli/src/index.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { POSTS, writeFiles } from '../support/shop.ts';
import { REQUIRED } from './support.ts';

const GHOST = {
  type: 'ghost',
  url: 'https://blog.example.com',
  admin_key: `${'a'.repeat(24)}:${'b'.repeat(64)}`,
};
const offers = [
  { id: 'monthly', tier: 'paid', price: 'USD 8', period: 'monthly', checkout: { mollie: true } },
];
const ownShop = { payments: { custom: { secret: `whsec_${'A'.repeat(43)}=` } } };
const free = { tiers: [{ id: 'free', name: 'Friend', free: true }] };
const sharing = { enforcement: 'soft', max_devices: 3 };
const byJwks = {
  url: 'https://bundle.example.com',
  jwks_uri: 'https://bundle.example.com/keys',
  tier: 'paid',
};

it.each([
  ...['url-token', 'http-basic', 'bearer', 'dpop'].map((method) => [
    { ...REQUIRED, auth_methods: [method, 'vc-presentation'] },
    new RegExp(`auth_methods.*has ${method}.*Remove auth_methods`),
  ]),
  [{ ...REQUIRED, sharing }, /sharing.*Remove it/],
  [{ ...REQUIRED, source: GHOST }, /source\.type.*is ghost.*Use another source/],
  [{ ...REQUIRED, source: undefined, sources: [GHOST] }, /sources\[0\]\.type.*is ghost/],
  [{ ...REQUIRED, bundled_from: [byJwks] }, /jwks_uri.*add "did"/],
  [{ ...REQUIRED, offers }, /mail.*is missing.*Add it/],
  [{ ...REQUIRED, offers, credentials: { issue: false } }, /credentials\.issue.*could not read/],
  [{ ...REQUIRED, ...ownShop }, /mail.*is missing.*Add it/],
  [{ ...REQUIRED, ...ownShop, credentials: { issue: false } }, /credentials\.issue.*could not read/],
  [{ ...REQUIRED, ...free, credentials: { issue: false } }, /credentials\.issue.*could not read/],
  [{ privacy_mode: 'pseudonymous', sharing }, /sharing\.detection.*must be dpop-key/],
  [{ privacy_mode: 'pseudonymous', auth_methods: ['bearer'] }, /auth_methods.*needs vc-presentation/],
])('refuses a config that contradicts its posture: %j', async (keys, fix) => {
  const folder = temporaryFolder();
  const config = {
    url: 'https://members.example.com',
    title: 'Test',
    source: { type: 'static', dir: './posts' },
    tiers: [{ id: 'paid', name: 'Supporter' }],
    ...keys,
  };
  writeFiles(folder, { ...POSTS, 'config.yaml': stringify(config) });
  await expect(loadSettings(join(folder, 'config.yaml'), { variables: {} })).rejects.toThrow(fix);
});
