import { expect, test } from 'vitest';
import { presentCredential } from '../../packages/credentials/src/vc/index.ts';
import { runSql } from '../../packages/store/src/testing/databases.ts';
import { bearer, eventually, getFeed, postJson, refusal, startCheckout } from '../support/client.ts';
import { BUNDLE, buyCredential, openBundle, present, readsWith } from './support.ts';

test('Appendix B: one payment opens three publishers, until a chargeback at the aggregator', async () => {
  const { aggregator, publishers } = await openBundle(['Field Notes', 'Underreported', 'Local City']);
  const audience = publishers.map(({ url }) => url);
  const [fieldNotes] = publishers;
  expect((await getFeed(`${aggregator.url}/feed/om/`)).text).toContain(
    `<om:bundle id="indie-news" audience="${audience.join(' ')}">`,
  );
  const discovery = await (await fetch(`${aggregator.url}/.well-known/open-membership`)).json();
  expect(discovery.bundles).toMatchObject({ is_aggregator: true, bundles: [{ id: 'indie-news', audience }] });
  expect((await getFeed(`${fieldNotes.url}/feed/om/`)).text).toContain(
    `<om:trust did="did:web:127.0.0.1%3A${new URL(aggregator.url).port}"/>`,
  );

  const member = await buyCredential(aggregator, BUNDLE);
  const other = await buyCredential(aggregator, { ...BUNDLE, email: 'other@example.com', format: 'vc+jwt' });
  expect(member.credential.credentialSubject).toMatchObject({ audience, bundleId: 'indie-news' });
  const tokens = [];
  for (const publisher of publishers) {
    tokens.push(await presentCredential(publisher.url, member.holder, member.credential));
    expect(await readsWith(publisher, tokens.at(-1))).toBe(true);
    expect(await runSql(publisher.database, 'select id from members')).toEqual([]);
  }
  expect(await readsWith(publishers[1], tokens[0])).toBe(401);
  expect(
    await refusal(
      postJson(
        `${fieldNotes.url}/api/om/checkout`,
        { offer_id: 'paid-yearly' },
        bearer(tokens[0].access_token),
      ),
    ),
  ).toEqual([409, 'already_subscribed']);
  await startCheckout(fieldNotes.url, { offer_id: 'founding-yearly' }, bearer(tokens[0].access_token));

  await member.play('dispute');
  for (const [index, publisher] of publishers.entries()) {
    await eventually(async () => expect(await readsWith(publisher, tokens[index])).toBe(401));
    expect(await refusal(present(publisher, member))).toEqual([403, 'credential_revoked']);
  }

  const unharmed = await presentCredential(fieldNotes.url, other.holder, other.credential);
  expect(await readsWith(fieldNotes, unharmed)).toBe(true);
  await fieldNotes.restart({ bundled_from: [] });
  expect(await readsWith(fieldNotes, unharmed)).toBe(401);
  expect(await refusal(present(fieldNotes, other))).toEqual([403, 'untrusted_issuer']);
});
