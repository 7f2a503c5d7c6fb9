import {
  discoveryUrl,
  type Finding,
  failed,
  feedUrl,
  findingsOf,
  messageOf,
  PATHS,
  type Publication,
  passed,
  warned,
} from '@open-membership/core';
import { readFeed } from '@open-membership/feeds';
import { jsonIn, NoAnswer, type Page, visit } from '../visit.ts';

const START =
  'Run "open-membership serve", have your reverse proxy pass this address on to it, and run this again.';
const PASS_PATHS =
  'Have the reverse proxy pass every path on unchanged, with no redirect: see docs/running.md.';
/** What a reverse proxy answers while nothing is behind it. */
const GATEWAY_STATUSES = [502, 503, 504];
const NOT_UP_CODES = ['ECONNREFUSED', 'ENOTFOUND'];

export async function checkPublicUrl({ catalog: { provider } }: Publication): Promise<Finding[]> {
  const findings: Finding[] = [];
  if (!provider.startsWith('https:'))
    findings.push(
      warned(
        `${provider} is not HTTPS.`,
        'That will do for a trial. Members and providers need an https:// url.',
      ),
    );
  let discovery: Page;
  try {
    discovery = await visit(discoveryUrl(provider));
  } catch (error) {
    const message = `${provider} does not answer: ${messageOf(error)}.`;
    const isNotUp = error instanceof NoAnswer && NOT_UP_CODES.includes(error.code ?? '');
    const advice = "Check the address's DNS record and certificate, and any firewall.";
    return [...findings, isNotUp ? warned(message, START) : failed(message, advice)];
  }
  if (GATEWAY_STATUSES.includes(discovery.status))
    return [
      ...findings,
      warned(`${provider} answers with status ${discovery.status}: nothing is behind it yet.`, START),
    ];
  const routes = await Promise.all([
    checkRoute('The public feed', feedUrl(provider, ''), (page) => isFeedOf(provider, page)),
    // Without a session it answers with an error, but with one of ours.
    checkRoute('The API', provider + PATHS.entitlements, (page) => 'error_description' in jsonIn(page)),
    checkRoute('The readiness check', `${provider}/readyz`, (page) => jsonIn(page).status === 'ok'),
  ]);
  return [...findings, checkDiscovery(provider, discovery), ...routes.flat()];
}

function checkDiscovery(provider: string, page: Page): Finding {
  const url = discoveryUrl(provider);
  const stated = jsonIn(page).provider;
  if (stated === provider) return passed(`The discovery document at ${url} is ours.`);
  if (typeof stated !== 'string')
    return failed(
      `${url} answers with something other than our discovery document (status ${page.status}).`,
      PASS_PATHS,
    );
  return failed(
    `The discovery document at ${url} is that of ${stated}.`,
    'Restart the server if you changed "url", or point the reverse proxy at the right one.',
  );
}

function checkRoute(name: string, url: string, isOurs: (page: Page) => boolean): Promise<Finding[]> {
  return findingsOf(async () => {
    const page = await visit(url).catch((error) => {
      throw new Error(`${name} at ${url} does not answer: ${messageOf(error)}.`);
    });
    // Providers do not follow a redirect with their webhooks.
    if (page.url.href !== url) return failed(`${name} at ${url} redirects to ${page.url.href}.`, PASS_PATHS);
    return isOurs(page)
      ? passed(`${name} answers at ${url}.`)
      : failed(`${name} at ${url} does not answer as it should (status ${page.status}).`, PASS_PATHS);
  }, PASS_PATHS);
}

function isFeedOf(provider: string, { text, url }: Page): boolean {
  try {
    return readFeed(Buffer.from(text), { url: url.href }).feed.catalog?.provider === provider;
  } catch {
    return false;
  }
}
