import { describe, expect, it } from 'vitest';
import { redact } from './redact.ts';

const TOKEN = '0123456789abcdef'.repeat(3).slice(0, 40);

describe('what reaches the log', () => {
  it.each([
    ['550 <ann+pod@mail.example.com>: unknown', '550 <[address]>: unknown'],
    ["Invalid email: o'hara@example.co.uk.", 'Invalid email: [address].'],
    ['Key (email)=(zoë@bücher.example) exists', 'Key (email)=([address]) exists'],
    ['to "a b"@example.com', 'to [address]'],
    ['for ann%40example.com', 'for [address]'],
    ['smtp://ann:p@ss@mail.example.com:587', 'smtp://[credentials]@mail.example.com:587'],
    [`GET https://example.com/feed/om/${TOKEN}/ failed`, 'GET https://example.com/feed/om/[token]/ failed'],
    ['https://example.com/rss?auth=s3.cret&p=12.', 'https://example.com/rss?auth=[hidden]&p=12.'],
    ['Authorization: Basic YW5uOnBhc3N3b3JkMTIz', 'Authorization: Basic [token]'],
    ['bad eyJhbGciOiJFUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln-_', 'bad [token]'],
    [`/media/om/hls/2.${'Zz-_'.repeat(20)}/a.ts`, '/media/om/hls/[token]/a.ts'],
    ['Invalid API Key provided: sk_live_****wxyz', 'Invalid API Key provided: [key]'],
    [`key live_${'Zx9'.repeat(10)} and whsec_a+b/c=`, 'key [key] and [key]'],
  ])('%s', (message, expected) => {
    expect(redact(message)).toBe(expected);
    expect(redact(expected)).toBe(expected);
  });

  it.each([
    'at next (/srv/node_modules/.pnpm/router@2.2.0/node_modules/@scope/router/index.js:291:5)',
    'Job "mail 6f1c1d0e-8f0b-4a53-9d6e-0c1f6f0f3a11" failed: connect ECONNREFUSED 127.0.0.1:587',
    'Look at stripe purchase sub_1MowQVLkdIwHu7ixeRlqHVzs.',
  ])('keeps what the publisher needs: %s', (message) => expect(redact(message)).toBe(message));

  it('cuts a long message between words, so that no half of a secret is left', () => {
    expect(redact(`${'x '.repeat(3990)}${TOKEN} and more`)).toBe(`${'x '.repeat(3990)}[cut]`);
  });
});
