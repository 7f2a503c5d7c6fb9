import { expect } from 'vitest';
import { runSql } from '../../../packages/store/src/testing/databases.ts';
import { accessOf } from '../../support/client.ts';
import { FEED_URL } from './customer.ts';

/** Holds each story's due against the provider's books, the customer's feed and their mailbox. */
export async function expectEachToHaveTheirDue(outcomes) {
  for (const { story, customer, due } of outcomes) {
    const { charges, renewing } = await customer.sale.ledger();
    const letters = await customer.mailbox();
    const titled = (pattern) => letters.filter(({ subject }) => pattern.test(subject));
    const welcomes = titled(/^Welcome/);
    const feed_url = customer.member?.feed_url ?? FEED_URL.exec(welcomes[0]?.text)?.[1];
    // No welcome goes to someone whose money went back before it was written.
    const mostWelcomes = due.membership === 'theirs' ? 1 : 0;
    expect(
      {
        charges: charges.map(({ amount }) => amount),
        renewing,
        access: feed_url && (await accessOf({ feed_url })),
        giftCodes: titled(/^Your gift/).length,
        receipts: titled(/^Your receipt/).length,
        welcomes: welcomes.length,
      },
      `${customer.address} ${story}, through ${customer.psp}`,
    ).toEqual({
      charges: due.charges,
      renewing: due.renewing,
      access: due.access,
      giftCodes: due.giftCodes,
      // Stripe sends its own.
      receipts: customer.psp === 'mollie' ? due.charges.length : 0,
      welcomes: due.access === 'full' ? mostWelcomes : expect.toBeOneOf([0, mostWelcomes]),
    });
  }
}

/** A second membership, or a member without one, would show in nobody's feed. */
export async function expectOneMembershipEach(database, outcomes) {
  const rows = await runSql(
    database,
    `select email, cast(count(memberships.id) as integer) as memberships
     from members left join memberships on member_id = members.id group by members.id`,
  );
  const holders = outcomes.filter(({ due }) => due.membership);
  expect(rows.map(({ email, memberships }) => `${email} has ${memberships}`).sort()).toEqual(
    holders
      .map(({ customer, due }) => `${due.membership === 'theirs' ? customer.address : null} has 1`)
      .sort(),
  );
}
