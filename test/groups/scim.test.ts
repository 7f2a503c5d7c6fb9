import { describe, expect, it } from 'vitest';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import { accessOf } from '../support/client.ts';
import { BUYER, buyTeam, GROUPS, openGroupShop, scimClient, seatFrom, tokenOn } from './support.ts';

const CORE = 'urn:ietf:params:scim:schemas:core:2.0';
const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';
const user = (name, more) => ({ schemas: [`${CORE}:User`], userName: `${name}@corp.example`, ...more });
const patch = (...Operations) => ({ schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], Operations });
const where = (filter, type = 'Users') => `/${type}?${new URLSearchParams({ filter })}`;
const idsIn = ({ body }) => body.Resources.map(({ id }) => id);
const membersIn = ({ body }) => body.members.map(({ value }) => value).sort();

function errorOf({ status, body }) {
  expect(body).toMatchObject({
    schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
    status: String(status),
    detail: expect.any(String),
  });
  return [status, body.scimType];
}

async function provision(shop, scim, resource, address = resource.userName.toLowerCase()) {
  let created = null;
  const seat = await seatFrom(shop, address, async () => {
    created = await scim('POST', '/Users', resource);
    expect(created.status, created.body.detail).toBe(201);
  });
  return { ...seat, ...created, id: created.body.id, path: `/Users/${created.body.id}` };
}

describe.each(ENGINES)('SCIM on %s', (engine) => {
  it('follows a directory that speaks as Okta does', async () => {
    const shop = await openGroupShop({ engine });
    const { scim } = await buyTeam(shop);
    expect((await scim('GET', '/Users?startIndex=1&count=2')).body).toMatchObject({
      totalResults: 0,
      startIndex: 1,
      Resources: [],
    });
    const profile = user('Ada', {
      name: { givenName: 'Ada', middleName: '', familyName: 'Byron' },
      emails: [{ primary: true, value: 'Ada@corp.example', type: 'work' }],
      externalId: '00uAbC',
      groups: [],
      password: 'never-to-be-kept',
      active: true,
    });
    const ada = await provision(shop, scim, profile);
    expect(ada.body).toMatchObject({
      userName: 'Ada@corp.example',
      active: true,
      meta: { resourceType: 'User', location: ada.headers.get('location') },
    });
    expect(JSON.stringify(await runSql(shop.database, 'select * from directory_entries'))).not.toContain(
      profile.password,
    );
    expect(await accessOf(ada, 'Team')).toBe('full');
    expect(idsIn(await scim('GET', where('userName eq "ADA@corp.example"')))).toEqual([ada.id]);
    expect(errorOf(await scim('POST', '/Users', user('ada')))).toEqual([409, 'uniqueness']);

    await scim('PATCH', ada.path, patch({ op: 'replace', value: { active: false } }));
    expect(await accessOf(ada, 'Team')).toBe('withdrawn');
    const renamed = await scim('PUT', ada.path, { ...ada.body, name: { familyName: 'Lovelace' } });
    expect([renamed.body.name, await accessOf(ada, 'Team')]).toEqual([{ familyName: 'Lovelace' }, 'full']);
    await scim('PUT', ada.path, { ...ada.body, active: false });
    expect(await accessOf(ada, 'Team')).toBe('withdrawn');

    const bob = await provision(shop, scim, user('bob'));
    const { id } = (
      await scim('POST', '/Groups', { schemas: [`${CORE}:Group`], displayName: 'Desk', members: [] })
    ).body;
    const change = (...operations) => scim('PATCH', `/Groups/${id}`, patch(...operations));
    await change({ op: 'replace', value: { id, displayName: 'News desk' } });
    expect(idsIn(await scim('GET', where('displayName eq "news desk"', 'Groups')))).toEqual([id]);
    await change({ op: 'add', path: 'members', value: [{ value: ada.id, display: 'Ada' }] });
    const swapped = await change(
      { op: 'remove', path: `members[value eq "${ada.id}"]` },
      { op: 'add', path: 'members', value: [{ value: bob.id }, { value: bob.id }] },
    );
    expect(membersIn(swapped)).toEqual([bob.id]);
    const replaced = await scim('PUT', `/Groups/${id}`, {
      displayName: 'Desk',
      members: [{ value: ada.id }],
    });
    expect(membersIn(replaced)).toEqual([ada.id]);
    expect((await scim('DELETE', `/Groups/${id}`)).status).toBe(204);
    expect(await accessOf(bob, 'Team')).toBe('full');
  });

  it('follows a directory that speaks as Entra does', async () => {
    const shop = await openGroupShop({ engine });
    const { scim } = await buyTeam(shop);
    const resource = {
      schemas: [`${CORE}:User`, ENTERPRISE],
      userName: 'CORP\\ada',
      externalId: 'Ada-1',
      active: 'True',
      emails: [
        { type: 'other', value: 'home@example.com' },
        { Primary: true, type: 'work', value: 'ada@corp.example' },
      ],
      displayName: null,
      roles: [],
      [ENTERPRISE]: { department: 'Research' },
    };
    const ada = await provision(shop, scim, resource, 'ada@corp.example');
    for (const filter of [
      'userName eq "corp\\\\ADA"',
      'externalId eq "Ada-1"',
      'emails[type eq "work"].value eq "ada@corp.example"',
    ])
      expect(idsIn(await scim('GET', `${where(filter)}&aadOptscim062020`)), filter).toEqual([ada.id]);
    expect(idsIn(await scim('GET', where('externalId eq "ada-1"')))).toEqual([]);

    const change = (...operations) => scim('PATCH', ada.path, patch(...operations));
    const edited = await change(
      { op: 'Add', path: 'name.givenName', value: 'Ada' },
      { op: 'Replace', path: `${ENTERPRISE}:employeeNumber`, value: '7' },
      { op: 'Add', path: 'phoneNumbers[type eq "work"].value', value: '555' },
      { op: 'Remove', path: 'emails[type eq "other"]' },
      {
        op: 'replace',
        value: {
          'name.familyName': 'Byron',
          [`${CORE}:User:displayName`]: 'A. B.',
          [`${ENTERPRISE}:manager`]: 'x',
        },
      },
    );
    expect(edited.body).toMatchObject({
      name: { givenName: 'Ada', familyName: 'Byron' },
      displayName: 'A. B.',
      emails: [{ type: 'work' }],
    });
    expect((await change({ op: 'Replace', path: 'active', value: 'False' })).body.active).toBe(false);
    expect(await accessOf(ada)).toBe('withdrawn');
    await change({ op: 'Replace', path: 'active', value: 'True' });
    expect(await accessOf(ada)).toBe('full');
    const moved = await seatFrom(shop, 'byron@corp.example', () =>
      change({ op: 'Replace', path: 'emails[type eq "work"].value', value: 'byron@corp.example' }),
    );
    expect([await accessOf(ada), await accessOf(moved)]).toEqual(['withdrawn', 'full']);

    const bob = await provision(shop, scim, user('bob'));
    const added = await scim(
      'PATCH',
      bob.path,
      patch({ op: 'Add', path: 'emails[type eq "work"].Value', value: 'Bob@corp.example' }),
    );
    expect([added.body.emails, await accessOf(bob)]).toEqual([
      [{ type: 'work', value: 'Bob@corp.example' }],
      'full',
    ]);
    const members = [ada, bob].map(({ id }) => ({ $ref: null, value: id }));
    const { id } = (await scim('POST', '/Groups', { displayName: 'All', externalId: 'g', members })).body;
    const left = await scim(
      'PATCH',
      `/Groups/${id}`,
      patch({ op: 'Remove', path: 'members', value: [members[1]] }),
    );
    expect(membersIn(left)).toEqual([ada.id]);
    const isMember = `${where(`id eq "${id}" and members[value eq "${ada.id}"]`, 'Groups')}&excludedAttributes=members`;
    expect((await scim('GET', isMember)).body.Resources.map(Object.keys)).toEqual([
      ['schemas', 'id', 'displayName', 'externalId', 'meta'],
    ]);

    expect((await scim('DELETE', ada.path)).status).toBe(204);
    expect(await accessOf(moved)).toBe('withdrawn');
    expect(errorOf(await scim('GET', ada.path))).toEqual([404, undefined]);
    expect(membersIn(await scim('GET', `/Groups/${id}`))).toEqual([]);
  });

  it("never overfills a group, and keeps one group's token out of another", async () => {
    const shop = await openGroupShop({ engine });
    const [ours, theirs] = [await buyTeam(shop, 3), await buyTeam(shop, 5, 'rival@example.com')];
    const ada = await provision(shop, ours.scim, user('ada'));
    const racers = await Promise.all([...'abcdefgh'].map((name) => ours.scim('POST', '/Users', user(name))));
    expect(racers.map(({ status }) => status).sort()).toEqual([201, ...Array(7).fill(409)]);
    expect((await ours.scim('GET', '/Users')).body.totalResults).toBe(2);
    for (const needsNoSeat of [user('idle', { active: false }), { userName: BUYER }])
      expect((await ours.scim('POST', '/Users', needsNoSeat)).status).toBe(201);

    const list = `/Groups/${(await ours.scim('POST', '/Groups', { displayName: 'All' })).body.id}`;
    const attempts = {
      GET: undefined,
      PUT: user('x', { displayName: 'x' }),
      PATCH: patch({ op: 'replace', value: { active: false } }),
      DELETE: undefined,
    };
    for (const [method, body] of Object.entries(attempts))
      for (const path of [ada.path, list])
        expect(errorOf(await theirs.scim(method, path, body))).toEqual([404, undefined]);
    for (const path of ['/Users', '/Groups', where(`id eq "${ada.id}"`), where('userName pr')])
      expect(idsIn(await theirs.scim('GET', path))).toEqual([]);
    expect(
      membersIn(await theirs.scim('POST', '/Groups', { displayName: 'All', members: [{ value: ada.id }] })),
    ).toEqual([]);
    await theirs.scim('DELETE', (await provision(shop, theirs.scim, user('ada'))).path);
    expect(await accessOf(ada)).toBe('full');
  });
});

describe('SCIM', () => {
  it('takes only the latest token, which is shown once and stored as a hash', async () => {
    const shop = await openGroupShop();
    const team = await buyTeam(shop);
    const ada = await provision(shop, team.scim, user('ada'));
    expect(tokenOn(await team.open())).toBeUndefined();
    expect(JSON.stringify(await runSql(shop.database, 'select * from directory_tokens'))).not.toContain(
      team.scimToken,
    );
    const scim = scimClient(shop, tokenOn(await team.browser.press('Replace the token')));
    for (const token of [team.scimToken, team.token, team.feed_token, undefined]) {
      const refused = await scimClient(shop, token)('GET', '/Users');
      expect([errorOf(refused)[0], refused.headers.get('www-authenticate').split(' ')[0]]).toEqual([
        401,
        'Bearer',
      ]);
    }
    expect((await team.tryToInvite('bob@corp.example')).status).toBe(409);
    await team.remove('ada@corp.example');
    expect((await scim('GET', ada.path)).body.active).toBe(false);

    await scim('POST', '/Users', { userName: 'successor', emails: [{ value: 'ada@corp.example' }] });
    await scim('DELETE', ada.path);
    expect(await accessOf(ada)).toBe('full');
    await shop.restart({
      groups: GROUPS.map((group) => ({ ...group, admin: group.id === 'club' ? 'self-managed' : undefined })),
    });
    expect((await scim('GET', '/Users')).status).toBe(401);
  });

  it('describes itself, pages, filters, and refuses what it cannot read without changing anything', async () => {
    const shop = await openGroupShop();
    const { scim } = await buyTeam(shop, 10);
    const anyone = scimClient(shop);
    expect((await anyone('GET', '/ServiceProviderConfig')).body).toMatchObject({
      patch: { supported: true },
      filter: { maxResults: 200 },
    });
    expect(idsIn(await anyone('GET', '/ResourceTypes'))).toEqual(['User', 'Group']);
    expect(idsIn(await anyone('GET', '/Schemas'))).toEqual([`${CORE}:User`, `${CORE}:Group`]);
    expect((await anyone('GET', `/Schemas/${CORE}:User`)).body.attributes[0]).toMatchObject({
      name: 'userName',
      required: true,
      caseExact: false,
    });

    for (const name of ['ann', 'anton', 'bea', 'cy', 'di'])
      await scim('POST', '/Users', user(name, { active: name !== 'anton' }));
    const all = idsIn(await scim('GET', '/Users'));
    const pages = await Promise.all(
      [-1, 3, 5, 7].map((start) => scim('GET', `/Users?startIndex=${start}&count=2`)),
    );
    expect(pages.flatMap(idsIn)).toEqual(all);
    expect(pages[2].body).toMatchObject({ totalResults: 5, startIndex: 5, itemsPerPage: 1 });
    expect((await scim('GET', '/Users?count=0')).body).toMatchObject({ totalResults: 5, Resources: [] });
    expect(Object.keys((await scim('GET', `/Users/${all[0]}?attributes=userName`)).body)).toEqual([
      'schemas',
      'id',
      'userName',
    ]);
    for (const [filter, total] of [
      ['userName sw "AN"', 2],
      ['USERNAME SW "an" AND active EQ True', 1],
      ['not (userName co "n") or active eq false', 4],
      [`${CORE}:User:userName eq "cy@corp.example"`, 1],
      ['meta.lastModified gt "2020-01-01T00:00:00Z"', 5],
      ['externalId pr', 0],
      [`userName eq "' or 1=1 --"`, 0],
    ])
      expect((await scim('GET', where(filter))).body.totalResults, filter).toBe(total);

    const path = `/Users/${idsIn(await scim('GET', where('userName sw "ann"')))[0]}`;
    const before = (await scim('GET', path)).body;
    const deactivate = { op: 'replace', path: 'active', value: false };
    for (const [request, ...error] of [
      [['GET', where('userName eq')], 400, 'invalidFilter'],
      [['GET', where(Array(31).fill('id pr').join(' or '))], 400, 'tooMany'],
      [['GET', where(`emails[${'not '.repeat(30)}(type pr)]`)], 400, 'tooMany'],
      [['GET', where(`userName eq "${'\n'.repeat(200)}`)], 400, 'invalidFilter'],
      [['GET', where('userName eq "\\u0000"')], 400, 'invalidFilter'],
      [['GET', '/Users?count=many'], 400, 'invalidValue'],
      [['GET', '/Users/%00'], 404, undefined],
      [['POST', '/Users', '{"userName":'], 400, 'invalidSyntax'],
      [['POST', '/Users', []], 400, 'invalidSyntax'],
      [['POST', '/Users', {}], 400, 'invalidValue'],
      [['POST', '/Users', { userName: 'no-address' }], 400, 'invalidValue'],
      [['POST', '/Users', user('x', { active: 'perhaps' })], 400, 'invalidValue'],
      [['POST', '/Users', user('x', { emails: [{ value: 'ann@corp.example' }] })], 409, 'uniqueness'],
      [['POST', '/Users', user('x', { title: 'x'.repeat(2 ** 20) })], 413, undefined],
      [['PATCH', path, patch(deactivate, { op: 'move', path: 'active' })], 400, 'invalidSyntax'],
      [['PATCH', path, patch(deactivate, { op: 'remove' })], 400, 'noTarget'],
      [['PATCH', path, patch(deactivate, { op: 'add', path: 'emails[', value: 'x' })], 400, 'invalidPath'],
      [['PATCH', path, patch(deactivate, { op: 'remove', path: 'userName' })], 400, 'invalidValue'],
      [['PATCH', path, patch(...Array(1001).fill(deactivate))], 400, 'tooMany'],
      [['PUT', path, user('ann', { emails: [{ value: 'bea@corp.example' }] })], 409, 'uniqueness'],
      [['DELETE', '/Users'], 405, undefined],
      [['POST', '/Bulk', {}], 501, undefined],
    ])
      expect(errorOf(await scim(...request)), JSON.stringify(request).slice(0, 200)).toEqual(error);
    expect((await scim('GET', path)).body).toEqual(before);
    expect(await runSql(shop.database, 'select id from memberships where seat_until is not null')).toEqual(
      [],
    );
  });
});
