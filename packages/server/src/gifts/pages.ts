import { html, PATHS } from '@open-membership/core';
import type { GiftOnOffer } from '@open-membership/payments';
import { newSecret } from '@open-membership/store';
import { giftWouldOverlap } from '../account/cautions.ts';
import { emailField, form, notice, problem } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';

export function askForCodePage(services: Services): Page {
  return {
    title: 'Redeem a gift',
    body: html`<h1>Redeem a gift</h1>
<form action="${pathTo(services, PATHS.redeem)}" class="card stack">
<label class="field">The gift's code <span class="small">It is the end of the link in your mail, after “token=”.</span>
<input name="token" required autocomplete="off"></label>
<button>Continue</button>
</form>`,
  };
}

export async function redeemPage(
  services: Services,
  token: string,
  gift: GiftOnOffer,
  browser: Browser | undefined,
  retry?: { email: string | undefined; key: string | undefined; reason: string },
): Promise<Page> {
  const whoGetsIt = browser
    ? html`<p>It joins your account, ${browser.member.email ?? ''}.</p>`
    : emailField({
        label: gift.transferable ? 'Your email address' : 'The address that this gift was sent to',
        value: retry?.email,
      });
  // A try that failed may have been stored all the same, and only its key would find that.
  const hidden = { token, idempotency_key: retry?.key ?? newSecret() };
  return {
    title: 'A gift for you',
    body: html`<h1>A gift for you</h1>
<p>A membership of ${services.billing.publication.name}: <strong>${gift.what}</strong>. It starts when you redeem it, and never renews.</p>
${gift.message !== undefined && html`<blockquote>${gift.message}</blockquote>`}
${problem(retry?.reason)}
${browser && notice(await giftWouldOverlap(services, browser.memberId))}
${form(
  { action: pathTo(services, PATHS.redeem), browser, hidden, className: 'card stack' },
  html`${whoGetsIt}<button>Redeem the gift</button>`,
)}`,
  };
}
