import { setTimeout as after } from 'node:timers/promises';
import { publishersOpenTo } from '@open-membership/accounts';
import { type Html, html, PATHS, SECOND } from '@open-membership/core';
import { form } from '../pages/controls.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';

export const OPEN_AT_PUBLISHER = `${PATHS.account}/bundle`;
/** A publisher that is slower to say its name is shown by its address. */
const PATIENCE = SECOND;

/** On an aggregator's account page. */
export async function bundleSection(services: Services, browser: Browser): Promise<Html | false> {
  const publishers = await publishersOpenTo(services.accounts, browser.member, browser);
  return (
    publishers.length > 0 &&
    html`<section class="stack"><h2>In your bundle</h2>
<p>Each publisher gives you a private feed of its own, which lasts as long as your membership here. None is told your name or address. If you also pay one of them directly, you can cancel that.</p>
<ul class="card rows">${await Promise.all(publishers.map((url) => publisherRow(services, browser, url)))}</ul></section>`
  );
}

async function publisherRow(services: Services, browser: Browser, url: string): Promise<Html> {
  const known = await Promise.race([
    services.vc?.publishers
      .get(url)
      ?.describe()
      .catch(() => undefined),
    after(PATIENCE, undefined, { ref: false }),
  ]);
  const address = url.replace(/^https?:\/\//, '');
  const name = known?.name?.slice(0, 100) ?? address;
  const action =
    known?.givesFeeds === false
      ? html`<p class="small">It gives no feed address. Use a reader that supports Open Membership.</p>`
      : form(
          { action: pathTo(services, OPEN_AT_PUBLISHER), browser, hidden: { publisher: url } },
          html`<button>Get my feed<span class="unseen"> of ${name}</span></button>`,
        );
  return html`<li class="row spread"><div><h3>${name}</h3>${name !== address && html`<p class="small">${address}</p>`}</div>${action}</li>`;
}
