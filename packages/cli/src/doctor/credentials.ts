import {
  type Finding,
  failed,
  findingsOf,
  type OtherIssuer,
  type Publication,
  passed,
  warned,
} from '@open-membership/core';
import { counted } from './report.ts';

const ASK_THEM = 'Check its address in the config, and ask whoever runs it whether it is up.';

/** The other servers that the config names: accepted issuers, aggregators, and the publishers in our bundles. */
export async function checkPartners({ catalog, credentials }: Publication): Promise<Finding[]> {
  if (!credentials) return [];
  const { discover, fetchKeys } = await import('@open-membership/credentials/vc');
  const { provider: ours } = catalog;

  const checkKeys = async (issuer: OtherIssuer): Promise<Finding> => {
    const keys = await fetchKeys(issuer).catch((error: Error) => {
      throw new Error(`Cannot get the keys of ${issuer.url}: ${error.message}`);
    });
    return passed(`${issuer.url} publishes ${counted(keys.length, 'key')}.`);
  };

  const checkAggregator = async ({ url, bundle }: OtherIssuer): Promise<Finding> => {
    const sold = (await discover(url)).bundles?.bundles ?? [];
    const wanted = bundle?.id;
    if (sold.some(({ id, audience }) => (wanted ?? id) === id && audience.includes(ours)))
      return passed(`${url} names you in a bundle.`);
    return warned(
      `${url} sells no bundle ${wanted === undefined ? '' : `"${wanted}" `}that names ${ours}.`,
      'Ask it to add your url, exactly so. Until then its members get nothing here.',
    );
  };

  const checkPublisher = async (url: string): Promise<Finding> => {
    const { bundled_from = [], feed_endpoint } = (await discover(url)).bundles ?? {};
    if (!bundled_from.some(({ provider }) => provider === ours))
      return failed(
        `${url} does not take your bundles, so your members get nothing there.`,
        `Ask it to add ${ours} under bundled_from, or take it out of your bundles.`,
      );
    return passed(`${url} takes your bundles${feed_endpoint ? '' : ', but gives no feed URLs for them'}.`);
  };

  const publishers = new Set(catalog.bundles.flatMap(({ audience }) => audience));
  const checks = [
    ...credentials.issuers.map((issuer) => () => checkKeys(issuer)),
    ...credentials.issuers.filter(({ bundle }) => bundle).map((issuer) => () => checkAggregator(issuer)),
    ...[...publishers].map((url) => () => checkPublisher(url)),
  ];
  return (await Promise.all(checks.map((check) => findingsOf(check, ASK_THEM)))).flat();
}
