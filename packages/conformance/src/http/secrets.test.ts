import { expect, test } from 'vitest';
import { Secrets } from './secrets.ts';

test.each([
  ['https://a.example/feed/aB3dE6gH9jK2mN5pQ8sT_-x/main.xml', 'https://a.example/feed/***/main.xml'],
  ['https://a.example/feed?x=1&token=abc&y=2', 'https://a.example/feed?x=1&token=***&y=2'],
  ['https://a.example/a.mp3?X-Amz-Signature=abc', 'https://a.example/a.mp3?X-Amz-Signature=***'],
  ['https://ann:pw@a.example/', 'https://***@a.example/'],
  ['refresh_token=abc&grant_type=refresh_token', 'refresh_token=***&grant_type=refresh_token'],
  [
    '{"session_id": "a\\"b", "password":"c", "psp":"stripe"}',
    '{"session_id": "***", "password":"***", "psp":"stripe"}',
  ],
  ['It refused eyJhbGciOiJFUzI1NiJ9.eyJhIjoxfQ.c2ln.', 'It refused ***.'],
])('%s is masked by its look', (text, masked) => {
  expect(new Secrets().mask(text)).toBe(masked);
});

test('endpoints and slugs stay readable', () => {
  const text =
    '{"token":"https://a.example/api/om/token","link":"https://a.example/what-the-leaves-hid-in-2026"}';
  const secrets = new Secrets();
  secrets.learn(text, []);
  expect(secrets.mask(text)).toBe(text);
});

test('a secret that was seen once is masked wherever it turns up', () => {
  const secrets = new Secrets();
  secrets.addFromUser({ feedUrl: 'https://a.example/feed', token: 'https://a.example/feed/plain.xml' });
  secrets.learn('{"session_id":"one two/three"}', [['set-cookie', 'sid=biscuits; Path=/']]);
  expect(secrets.mask('/feed/plain.xml /one%20two%2Fthree biscuits')).toBe('/feed/***.xml /*** ***');
  expect(secrets.maskHeader('Authorization', 'Basic YTpi')).toBe('Basic ***');
  expect(secrets.maskHeader('cookie', 'a=b')).toBe('***');
});
