import { expect, it } from 'vitest';
import { interpret } from '../../packages/cli/src/config/load.ts';

const feed = (id, replaces) => ({
  id,
  type: 'feed',
  url: `https://a.example/${id}`,
  ...(replaces && { replaces }),
});
const S3 = { url: 'https://a.example/show', region: 'auto', access_key_id: 'id', secret_access_key: 'key' };
const read = (keys, more = {}) =>
  interpret(
    {
      url: 'https://members.example',
      title: 'T',
      tiers: [{ id: 'paid', name: 'P' }],
      sources: [feed('a')],
      ...keys,
    },
    '.',
    { variables: {}, ...more },
  );

function problemsWith(keys) {
  try {
    read(keys);
    return [];
  } catch (error) {
    return error.message.split('\n');
  }
}

it.each([
  [{ s3: { ...S3, url: 's3://show' } }, "s3.url: must be the bucket's web address"],
  [{ s3: { ...S3, link_lifetime: '8 days' } }, 's3.link_lifetime: must be 7 days or less'],
  [{ podcache: { forbid: 'true', preferred_cache: 'https://c.example/' } }, 'cannot go with forbid'],
  [{ podcache: { preferred_cache: 'https://me:word@c.example/' } }, 'must hold no password'],
  [{ podcast: { category: 'A > B > C' } }, 'podcast.category: must be a category'],
  [{ sources: [feed('a'), feed('b', 'c')] }, 'sources[1].replaces: '],
  [{ sources: [feed('a', 'a')] }, 'sources[0].replaces: must name the public source'],
  [{ sources: [feed('a'), feed('b', 'a'), feed('c', 'a')] }, 'sources[2].replaces: another source replaces'],
])('refuses %j', (keys, problem) => {
  expect(problemsWith(keys)).toEqual([expect.stringContaining(problem)]);
});

it("a static build does not need the bucket's key", () => {
  const s3 = { ...S3, access_key_id: `\${ID}`, secret_access_key: `\${KEY}` };
  expect(problemsWith({ s3 })).toHaveLength(2);
  expect(read({ s3 }, { withoutSecrets: true }).publication.bucketUrl).toBe('https://a.example/show/');
});
