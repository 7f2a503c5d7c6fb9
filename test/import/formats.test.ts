import { expect, it } from 'vitest';
import { DAY } from '../../packages/core/src/index.ts';
import { csv, emptyRoster, WITH_FREE_TIER } from './rig.ts';

const FLAG = '2080-01-01T00:00:00Z';
const until = Date.parse(FLAG);

it('Ghost: paying members, comps, gifts, former and free ones', async () => {
  const here = await emptyRoster();
  const file = csv(
    'id,email,name,note,subscribed_to_emails,complimentary_plan,stripe_customer_id,created_at,deleted_at,labels,tiers,gift_id',
    '1,pays@example.com,Pat,"Two\nlines",true,,cus_1,2024-01-15T10:00:00.000Z,,,Supporter,',
    '2,comp@example.com,,,true,true,,2024-01-15T10:00:00.000Z,,,"Supporter,Founding",',
    '3,gift@example.com,,,true,,,2024-01-15T10:00:00.000Z,,,Founding,abc',
    '4,left@example.com,,,false,,cus_4,2024-01-15T10:00:00.000Z,,,,',
    '5,free@example.com,,,true,,,2024-01-15T10:00:00.000Z,,VIP,,',
  );
  expect(await here.problemsWith(file)).toEqual([
    expect.stringMatching(/^2: .*--until/),
    expect.stringMatching(/^5: This gift/),
  ]);
  const { format, rows } = await here.import(file, { until });
  expect([format, rows]).toEqual(['ghost', { paying: 1, comp: 1, gift: 1, former: 1, free: 1 }]);
  expect(await here.standings()).toEqual([
    'comp founding active never',
    'comp paid active never',
    'free none',
    `gift founding active ${FLAG}`,
    'left none',
    `pays paid active ${FLAG}`,
  ]);
  expect(await here.member('pays@example.com')).toMatchObject({
    name: 'Pat',
    createdAt: Date.UTC(2024, 0, 15, 10),
  });
});

it('Substack: all three of its files', async () => {
  const here = await emptyRoster({ tiers: [{ id: 'inner', name: 'Inner circle' }] });
  const end = '2090-05-06T07:08:09Z';
  const archive = await here.import(
    csv(
      'email,active_subscription,expiry,plan,email_disabled,created_at,first_payment_at',
      `a@example.com,true,${end},yearly,false,2022-01-01T00:00:00.000Z,2022-01-01T00:00:00.000Z`,
      'b@example.com,false,,other,true,2022-01-01T00:00:00.000Z,',
      'c@example.com,false,,other,false,2022-01-01T00:00:00.000Z,2022-01-01T00:00:00.000Z',
      '17@deletion-request.substack.com,false,,other,true,2022-01-01T00:00:00.000Z,',
    ),
  );
  const dashboard = await here.import(
    csv(
      'Email,Name,Type,Stripe plan,Start date,Cancel date,Expiration date',
      `d@example.com,,Monthly Subscriber,$8 a month,2022-01-01,2026-01-01,${end}`,
      `e@example.com,,Yearly Gift,,2022-01-01,,${end}`,
      'f@example.com,,Comp,,2022-01-01,,Never',
      'g@example.com,,Yearly Gift,,2022-01-01,,2023-01-01',
    ),
  );
  const older = await here.import(
    csv(
      'email,expiry,email_disabled,stripe_connected_customer_id,type',
      `h@example.com,${end},false,cus_8,paid`,
    ),
  );
  expect([archive, dashboard, older].map(({ format, rows }) => [format, rows])).toEqual([
    ['substack', { paying: 1, free: 1, former: 1, no_address: 1 }],
    ['substack', { cancelled: 1, gift: 1, comp: 1, former: 1 }],
    ['substack', { paying: 1 }],
  ]);
  const active = (who, to = end) => `${who} inner active ${to}`;
  expect(await here.standings()).toEqual([
    active('a'),
    'b none',
    'c none',
    active('d'),
    active('e'),
    active('f', 'never'),
    'g none',
    active('h'),
  ]);
});

it('Patreon: everyone who pays has until the stated day, or longer if they have paid for longer', async () => {
  const here = await emptyRoster(WITH_FREE_TIER);
  const file = csv(
    'Name,Email,Patron Status,Free Trial,Tier,Patronage Since Date,Access Expiration,Next Charge Date',
    'A,monthly@example.com,Active patron,No,Gold,2023-04-08 17:45:28.731953,,2070-05-01 07:00:00',
    'B,yearly@example.com,Active patron,No,Silver,,,2090-05-01 07:00:00',
    'C,declined@example.com,Declined patron,No,Gold,,,2090-05-01 07:00:00',
    'D,leaving@example.com,Former patron,No,Gold,,2060-05-01 07:00:00,',
    'E,left@example.com,Former patron,No,,,,',
    'F,follower@example.com,,No,Free,,,',
    'G,trying@example.com,Active patron,Yes,Gold,,,2050-05-01 07:00:00',
    'H,,Former patron,No,,,,',
  );
  const map = [['gold', 'founding']];
  expect(await here.problemsWith(file, { map })).toEqual([
    expect.stringMatching(/^3: We have no tier "Silver". Add --map "Silver=ID"/),
  ]);
  const { rows } = await here.import(file, { map, tier: 'paid', until });
  expect(rows).toEqual({ paying: 2, declined: 1, cancelled: 1, former: 1, free: 1, trial: 1, no_address: 1 });
  expect(await here.standings()).toEqual([
    'declined reader active never',
    'follower reader active never',
    'leaving founding active 2060-05-01T07:00:00Z',
    'left reader active never',
    `monthly founding active ${FLAG}`,
    'trying founding active 2050-05-01T07:00:00Z',
    'yearly paid active 2090-05-01T07:00:00Z',
  ]);
});

it('Memberful: a member has a row for each plan', async () => {
  const here = await emptyRoster();
  const { format } = await here.import(
    csv(
      'Memberful ID,Full Name,Email,Created at,Plan,Active,Expiration Date',
      '1,Ann,ann@example.com,2022-01-01,Supporter,Yes,2090-03-31',
      '1,Ann,Ann@example.com,2022-01-01,Founding,No,2023-03-31',
      '2,Bo,bo@example.com,2022-01-01,Founding,Yes,Never',
      '3,Cy,cy@example.com,2022-01-01,N/A,No,N/A',
    ),
  );
  expect([format, await here.standings()]).toEqual([
    'memberful',
    ['ann paid active 2090-03-31T23:59:59Z', 'bo founding active never', 'cy none'],
  ]);
  expect(await here.problemsWith(csv('Memberful ID,Email,Level', '4,di@example.com,Gold'))).toEqual([
    expect.stringContaining('no column "Plan"'),
  ]);
});

it('plain columns give a year, and give for ever only when told to', async () => {
  const here = await emptyRoster();
  const file = csv(
    'email,name,tier',
    'ann@example.com,Ann,paid',
    'bo@example.com,Bo,',
    'cy@example.com,Cy,Free',
  );
  const { rows, access } = await here.import(file);
  expect(rows).toEqual({ listed: 1, free: 2 });
  expect((Date.parse(access[0].last_end) - Date.now()) / DAY).toBeCloseTo(366, -1);
  expect(await here.problemsWith(csv('email,tier,status', 'di@example.com,paid,paid'))).toEqual([
    expect.stringContaining('--until'),
  ]);
  await here.import(file, { until: Infinity });
  expect(await here.standings()).toEqual(['ann paid active never', 'bo none', 'cy none']);
});

it('a list of addresses needs no header, and a format can be forced', async () => {
  const here = await emptyRoster();
  await here.import('My friends\n\nann@example.com\n"Bo Li" <Bo@example.com>, cy@example.com\n', {
    tier: 'paid',
    until,
  });
  const forced = await here.import(csv('email,tier,email_disabled', 'di@example.com,paid,false'), {
    format: 'plain',
    until,
  });
  expect(forced.format).toBe('plain');
  expect(await here.standings()).toEqual(
    ['ann', 'bo', 'cy', 'di'].map((who) => `${who} paid active ${FLAG}`),
  );
  expect((await here.member('bo@example.com')).name).toBe('Bo Li');
});
