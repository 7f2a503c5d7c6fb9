import { describe, expect, it } from 'vitest';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';
import { buyTeam, openGroupShop, seatFrom } from '../../groups/support.ts';

const WORK = { value: 'ada@corp.example', type: 'work', primary: true };
const HOME = { value: 'ada@home.example', type: 'home' };
const VALUES = [null, 'a\0b', '\ud800', 1.5, true, [], [null], {}, { value: null }, { primary: 'x' }];

async function openWithUser(engine) {
  const shop = await openGroupShop({ engine });
  const { scim } = await buyTeam(shop);
  const ada = { userName: 'ada', name: { givenName: 'Ada' }, emails: [WORK, HOME] };
  const path = `/Users/${(await scim('POST', '/Users', ada)).body.id}`;
  return { shop, scim, ada, path, patch: (...Operations) => scim('PATCH', path, { Operations }) };
}

describe.each(ENGINES)('a directory on %s', (engine) => {
  it('never has odd input taken for a failure of ours', async () => {
    const { scim, ada, path, patch } = await openWithUser(engine);
    const failures = [];
    const note = (input, { status }) => status >= 500 && failures.push(JSON.stringify(input));
    const paths = [
      'userName',
      'active',
      'name',
      'emails',
      'emails.value',
      'emails[type eq "work"]',
      '__proto__',
    ];
    const andThen = { op: 'add', path: 'emails', value: [HOME] };
    for (const op of ['add', 'replace', 'remove'])
      for (const target of paths)
        for (const value of VALUES) {
          const answer = await patch({ op, path: target, value }, andThen);
          note([op, target, value], answer);
          if (answer.status === 200) await scim('PUT', path, ada);
        }
    for (const attribute of [
      'userName',
      'id',
      'active',
      'name',
      'emails',
      'meta.created',
      'constructor.name',
      'a.b.c',
    ])
      for (const rest of [
        'pr',
        'eq null',
        'co 5',
        'sw true',
        'gt "a"',
        'ew "\\u0000"',
        'eq "\\ud800"',
        '[value pr]',
      ]) {
        const filter = `${attribute} ${rest}`;
        note(filter, await scim('GET', `/Users?${new URLSearchParams({ filter })}`));
      }
    for (const rest of [
      '/%00',
      '/%ff',
      '?startIndex=9999999999',
      '?count=1.5',
      '?count=1&count=2',
      '?attributes=%00',
    ])
      note(rest, await scim('GET', `/Users${rest}`));
    expect(failures).toEqual([]);
  });
});

describe('a PATCH of one of several addresses', () => {
  it('removes it with null', async () => {
    const { patch } = await openWithUser();
    const { body } = await patch({ op: 'replace', path: 'emails[type eq "home"]', value: null });
    expect(body.emails).toEqual([WORK]);
  });

  it('makes it the only primary one, to which the feed then goes', async () => {
    const { shop, patch } = await openWithUser();
    await seatFrom(shop, HOME.value, async () => {
      const { body } = await patch({ op: 'replace', path: 'emails[type eq "home"].primary', value: 'True' });
      expect(body.emails.map(({ primary }) => primary)).toEqual([false, true]);
    });
  });
});
