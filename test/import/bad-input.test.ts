import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDate } from '../../packages/roster/src/import/file/dates.ts';
import { importMembers } from '../../packages/roster/src/import/index.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { csv, emptyRoster } from './rig.ts';

const CLEAN = csv(
  'email,name,tier,until',
  'zoe@example.com,"Zoë, Jr.",paid,2090-03-31',
  'bo@example.com,Bo,founding,2090-04-05',
);
const separatedBy = (separator) => CLEAN.replace(/,(?! )/g, separator);

it('a file reads the same however it was saved', async () => {
  const here = await emptyRoster();
  await here.import(CLEAN);
  const variants = {
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16 with tabs': Buffer.from(`\uFEFF${separatedBy('\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
    semicolons: separatedBy(';'),
    'a declared separator': `sep=^\n${separatedBy('^')}`,
    capitals: CLEAN.toUpperCase().replace('EMAIL', 'E-Mail Address'),
    'a title and empty rows': `The "best members, by email\n,,,\n${CLEAN.replaceAll('\n', '\n\n , ,,\n')}`,
    'spaces around cells': separatedBy(' , '),
    'two files end to end': CLEAN + CLEAN,
    'day-first dates': CLEAN.replace('2090-03-31', '31.03.2090').replace('2090-04-05', '5.4.2090'),
    'month-first dates': CLEAN.replace('2090-03-31', '3/31/90').replace('2090-04-05', '4/5/90 12:00 AM'),
  };
  for (const [name, contents] of Object.entries(variants)) {
    const { members, rows } = await here.import(contents, { dryRun: true });
    expect([members.unchanged, Object.keys(rows)], name).toEqual([2, ['listed']]);
  }
  expect(await here.standings()).toEqual([
    'bo founding active 2090-04-05T23:59:59Z',
    'zoe paid active 2090-03-31T23:59:59Z',
  ]);
});

it('a legacy code page is not guessed at, and can be named', async () => {
  const here = await emptyRoster();
  const bytes = Buffer.from(CLEAN.replace('Jr.', '\u0080'), 'latin1');
  expect(await here.problemsWith(bytes)).toEqual([expect.stringMatching(/line 2 .*--encoding windows-1252/)]);
  await here.import(bytes, { encoding: 'windows-1252' });
  expect((await here.member('zoe@example.com')).name).toBe('Zoë, €');
});

describe('dates', () => {
  it.each([
    '2027/3/31 14:05',
    '31 March 2027 2:05 pm',
    'Mar 31st, 2027 at 2:05\u202fPM',
    '31-Mar-27 14:05:00',
    'Wed, 31 Mar 2027 16:05:00 +0200',
    '46477.586806',
    '1806501900',
    '20270331 14:05',
  ])('%s', (text) => expect(readDate(text)).toBe(Date.UTC(2027, 2, 31, 14, 5)));

  it.each(['2027-02-30', '31/31/2027', 'soon', 'March 2027', '1/2/3'])('%s is none', (text) =>
    expect(readDate(text)).toBeUndefined(),
  );

  it('one that could be either way round is asked about, also where its column shows both orders', async () => {
    const here = await emptyRoster();
    const file = (...dates) =>
      csv('email,tier,until', ...dates.map((date, index) => `m${index}@example.com,paid,${date}`));
    const asked = [expect.stringMatching(/^2: "03\/04\/2090" could be .* --dates day-first/)];
    expect(await here.problemsWith(file('03/04/2090', '05/05/2090'))).toEqual(asked);
    expect(await here.problemsWith(file('03/04/2090', '13/04/2090', '04/13/2090'))).toEqual(asked);
    expect(await here.problemsWith(file('04/13/2090'), { dates: 'day-first' })).toEqual([
      '2: "04/13/2090" is no day-first date.',
    ]);
    await here.import(file('03/04/2090'), { dates: 'month-first' });
    await here.import(
      csv('email,tier,until', 'n@example.com,paid,03/04/2090', 'o@example.com,paid,13/04/2090'),
    );
    expect(await here.standings()).toEqual([
      'm0 paid active 2090-03-04T23:59:59Z',
      'n paid active 2090-04-03T23:59:59Z',
      'o paid active 2090-04-13T23:59:59Z',
    ]);
  });
});

it('every bad row is listed by its line, and the good ones are not imported', async () => {
  const here = await emptyRoster();
  const problems = await here.problemsWith(
    csv(
      'Members',
      'email,name,tier,until,stripe_customer_id',
      'good@example.com,"Two',
      'lines",paid,2090-01-01,cus_1',
      '',
      'nobody,,paid',
      ',Ann,paid',
      'a@example.com,,gold',
      'b@example.com,,paid,someday',
      'c@example.com,,paid,2090-01-01,cus_1',
      'd@example.com,,paid,2090-01-01,sub_1',
      'e@example.com,Li, Bo,paid,2090-01-01,cus_2',
      'f@example.com,"Fay,paid',
      'g@example.com,Gus",paid',
    ),
  );
  expect(problems).toEqual(
    [
      /^6: "nobody" is no email/,
      /^7: It has no address/,
      /^8: We have no tier "gold"/,
      /^9: "someday" is no date/,
      /^10: .* on line 3 too/,
      /^11: "sub_1" is no Stripe/,
      /^12: It has more cells/,
      /^13: .*quotation mark/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(await here.standings()).toEqual([]);
});

it('says what is wrong with a file that holds no table', async () => {
  const here = await emptyRoster();
  const cases = [
    ['', /empty/],
    ['name,tier\nAnn,paid\n', /no column "email"/],
    ['PK\u0003\u0004', /workbook/],
    ['[{"email": "a@example.com"}]', /JSON/],
    ['ann.example.com\nbo@example.com\n', /^1: "ann.example.com" is no email/],
    ['email,name\na@example.com,A\nb@example.com,"B\nc@example.com,C\n', /^3: A quotation mark is opened/],
  ];
  for (const [contents, pattern] of cases)
    expect(await here.problemsWith(contents)).toEqual([expect.stringMatching(pattern)]);
});

it('refuses a file that is missing or too large', async () => {
  const { roster } = await emptyRoster();
  const file = join(temporaryFolder(), 'members.csv');
  const refused = (message) =>
    expect(importMembers(roster, 'test', file, {})).rejects.toMatchObject({
      problems: [{ message: expect.stringMatching(message) }],
    });
  await refused(/no such file/);
  writeFileSync(file, '');
  truncateSync(file, 64 * 2 ** 20 + 1);
  await refused(/over 64 MB/);
});
