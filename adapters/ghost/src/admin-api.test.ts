import { SourceError } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { AdminApi } from './index.ts';
import { ADMIN_KEY, failure, newId, startStandIn } from './testing/stand-in.ts';

const row = z.object({ id: z.string() });
const listMembers = (site, call) => new AdminApi(site).list('members', row, call);
const listingsOf = ({ calls }) => calls.filter(({ path }) => path === 'members/');

async function siteWithMembers(count, options) {
  const ghost = await startStandIn(options);
  ghost.rows.members = Array.from({ length: count }, (_, index) => ({
    id: newId(),
    status: index % 2 ? 'paid' : 'free',
  })).reverse();
  return ghost;
}

describe('a listing', () => {
  it.each([
    [0, 1],
    [100, 1],
    [101, 2],
    [250, 3],
  ])('of %i rows is whole after %i requests', async (count, requests) => {
    const ghost = await siteWithMembers(count);
    const ids = ghost.rows.members.map(({ id }) => ({ id })).reverse();
    expect(await listMembers(ghost.site)).toEqual(ids);
    expect(listingsOf(ghost)).toHaveLength(requests);
  });

  it('keeps its filter on every page', async () => {
    const { site } = await siteWithMembers(250);
    expect(await listMembers(site, { query: { filter: 'status:paid' } })).toHaveLength(125);
  });

  it('misses no row when an earlier one is deleted between pages', async () => {
    const ghost = await siteWithMembers(250);
    ghost.fault = ({ query }) => void (query.filter && ghost.rows.members.pop());
    expect(await listMembers(ghost.site)).toHaveLength(250);
  });

  it('fails when a cache gives the first page again and again', async () => {
    const ghost = await siteWithMembers(250);
    ghost.fault = ({ query }) => void delete query.filter;
    await expect(listMembers(ghost.site)).rejects.toThrow(
      'on page 2 of 3 of its members, the list is out of order',
    );
  });

  it('fails when the rows are not in the order asked for, by which it would skip some', async () => {
    const ghost = await siteWithMembers(250);
    ghost.fault = ({ query }) => void delete query.order;
    await expect(listMembers(ghost.site)).rejects.toThrow('the list is out of order');
  });

  it('fails when a page comes empty though rows are left', async () => {
    const ghost = await siteWithMembers(250);
    ghost.fault = ({ query }) =>
      query.filter && { body: { members: [], meta: { pagination: { total: 150 } } } };
    await expect(listMembers(ghost.site)).rejects.toThrow('the list broke off');
  });
});

describe('a call', () => {
  it('sends its method, query and body', async () => {
    const ghost = await startStandIn();
    ghost.routes['PUT members/1/'] = ({ query, body }) => ({ body: { ...query, ...body } });
    const call = { method: 'PUT', query: { include: 'tiers' }, body: { note: 'a&b' } };
    const answer = await new AdminApi(ghost.site).call('members/1/', z.unknown(), call);
    expect(answer).toEqual({ include: 'tiers', note: 'a&b' });
  });

  it("gives a refusal's status and Ghost's own words", async () => {
    const ghost = await startStandIn();
    ghost.routes['GET members/1/'] = () => failure(422, 'Validation error.', 'Invalid email.');
    const error = await new AdminApi(ghost.site).call('members/1/', row).catch((error) => error);
    expect(error).toBeInstanceOf(SourceError);
    expect(error.status).toBe(422);
    expect(error.message).toContain('status 422 (Validation error. Invalid email)');
  });

  it("finds a hosted site's API once, without the key", async () => {
    const ghost = await siteWithMembers(101, { isHosted: true });
    expect(await listMembers(ghost.site)).toHaveLength(101);
    expect(ghost.calls.map(({ path, authorization }) => [path, authorization !== undefined])).toEqual([
      ['site/', false],
      ['members/', true],
      ['members/', true],
    ]);
  });

  it('does not follow a redirect with the key, and looks for the API anew afterwards', async () => {
    const [ghost, elsewhere] = [await siteWithMembers(1), await siteWithMembers(2)];
    const api = new AdminApi(ghost.site);
    await api.list('members', row);
    ghost.fault = ({ path }) => ({
      status: 301,
      headers: { location: `${elsewhere.site.url}/ghost/api/admin/${path}` },
    });
    await expect(api.list('members', row)).rejects.toThrow(`it redirects to ${elsewhere.site.url}`);
    expect(elsewhere.calls).toEqual([]);
    expect(await api.list('members', row)).toHaveLength(2);
  });

  it('never names the secret in an error', async () => {
    const { site } = await siteWithMembers(1);
    const adminKey = ADMIN_KEY.replaceAll('b2', 'c3');
    const { message } = await listMembers({ ...site, adminKey }).catch((error) => error);
    expect(message).toContain('it refuses the key');
    expect(message).not.toContain('c3c3');
  });
});
