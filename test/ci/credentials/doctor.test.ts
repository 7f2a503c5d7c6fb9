import { expect, test } from 'vitest';
import { otherIssuer } from '../../credentials/other-issuer.ts';
import { AUTH_METHODS, openBundle } from '../../credentials/support.ts';
import { findingsFor, vacantUrl } from '../../setup/support.ts';

const findings = async (config) =>
  (await findingsFor({ auth_methods: AUTH_METHODS, ...config }))
    .split('\n')
    .filter((line) => /^\w+ credentials:/.test(line));

test('doctor tries accepted issuers, aggregators and bundled publishers', async () => {
  const { aggregator, publishers } = await openBundle(['Field Notes']);
  const [publisher] = publishers;
  const [issuer, gone] = [await otherIssuer(), await vacantUrl()];
  const lines = (...starts) => starts.map((start) => expect.stringContaining(start));

  expect(await findings({})).toEqual([]);
  expect(await findings({ credentials: { accept: [{ url: issuer.url }, { url: gone }] } })).toEqual(
    lines(
      `ok credentials: ${issuer.url} publishes 1 key`,
      `failure credentials: Cannot get the keys of ${gone}`,
    ),
  );

  const takingPart = (url, bundle) =>
    findings({ url, bundled_from: [{ url: aggregator.url, tier: 'paid', bundle }] });
  const hasKeys = `ok credentials: ${aggregator.url} publishes`;
  expect(await takingPart(publisher.url)).toEqual(
    lines(hasKeys, `ok credentials: ${aggregator.url} names you`),
  );
  expect(await takingPart(publisher.url, 'sport')).toEqual(lines(hasKeys, 'no bundle "sport" that names'));
  expect(await takingPart(gone)).toEqual(
    lines(hasKeys, `warning credentials: ${aggregator.url} sells no bundle`),
  );

  const selling = (url, publishers) => findings({ url, bundles: [{ id: 'all', tier: 'paid', publishers }] });
  expect(await selling(aggregator.url, [publisher.url, gone])).toEqual(
    lines(`ok credentials: ${publisher.url} takes your bundles`, `failure credentials: ${gone}`),
  );
  expect(await selling(gone, [publisher.url])).toEqual(
    lines(`failure credentials: ${publisher.url} does not take your bundles`),
  );
});
