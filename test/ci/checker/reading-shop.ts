import { AUDIO, openShop, POSTS, post } from '../../support/shop.ts';

export const PAID_TEXT = 'The heron stood so long in the ditch that the light moved round it. '
  .repeat(12)
  .trim();
const TEASER = AUDIO.subarray(0, 4500);

const FILES = {
  ...POSTS,
  'posts/paid.md': post(
    'Paid',
    { date: '2026-01-02', tier: 'paid' },
    `A teaser.\n\n<!--members-only-->\n\n${PAID_TEXT}`,
  ),
  'posts/early.md': post(
    'Early',
    { date: '2026-01-05', windows: [{ until: '2099-01-01', tier: 'paid' }] },
    PAID_TEXT,
  ),
  'posts/secret.md': post('Secret', { date: '2026-01-06', tier: 'paid', access: 'members-only' }, PAID_TEXT),
};

export const TEASED_EPISODE = {
  'posts/teased.md': post(
    'Teased',
    { date: '2026-01-07', tier: 'paid', audio: 'teased.mp3', public_audio: 'teaser.mp3' },
    `${PAID_TEXT}\n\n<!--members-only-->`,
  ),
  'posts/teased.mp3': AUDIO,
  'posts/teaser.mp3': TEASER,
};

/** A publisher that uses so much of the spec that no check which only reads has to skip. */
export function openFullShop({ files = {}, path = '' } = {}) {
  const recipients = [
    { name: 'Ann', address: 'ann@wallet.example', split: 70 },
    { name: 'Bob', address: 'bob@wallet.example', split: 30 },
    { name: 'Editor', address: 'editor@wallet.example', split: 5, fee: true },
  ];
  const config = {
    auth_methods: ['url-token', 'bearer', 'dpop', 'vc-presentation'],
    privacy_mode: 'pseudonymous',
    bundles: [{ id: 'indie', tier: 'founding', publishers: ['https://one.example', 'https://two.example'] }],
    bundled_from: [{ url: 'https://bundle.example', tier: 'paid' }],
    value: { type: 'both', recipients },
  };
  return openShop({ files: { ...FILES, ...files }, path, config });
}
