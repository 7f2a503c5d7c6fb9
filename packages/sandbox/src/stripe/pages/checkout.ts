import { type Html, html } from '@open-membership/core';
import { button } from '../../page.ts';
import type { Account } from '../account.ts';
import { amountsOf, PROMOTION_CODES, totalOf } from '../billing/pricing.ts';
import { makesSense } from '../controls/index.ts';
import { showAmount } from '../prices.ts';
import { checkoutPath, checkoutStatus, type Sale, successUrlOf } from '../sale.ts';
import { priceLine, summary } from './summary.ts';

const BUTTONS = Object.entries({
  settle: 'Let the bank debit arrive',
  decline: 'Let the bank debit fail',
  renew: 'Pay the next period',
  miss: 'Let the next payment fail',
  cancel: 'End the subscription now',
  refund: 'Refund the latest payment',
  dispute: 'Open a chargeback',
  win: 'Let the publisher win the chargeback',
});

export function checkoutPage(sale: Sale, account: Account): Html {
  const status = checkoutStatus(sale);
  if (status === 'complete') return afterPayment(sale, account);
  return html`${priceLine(sale)}
${status === 'open' ? payForm(sale) : html`<p role="alert">This checkout has expired.</p>`}
${sale.cancelUrl && html`<p><a href="${sale.cancelUrl}">Go back without paying</a></p>`}`;
}

function payForm(sale: Sale): Html {
  const path = checkoutPath(sale);
  return html`${sale.declined && html`<p role="alert">The payment was declined. You can try again.</p>`}
<form method="post" action="${path}/pay">
<label for="email">Email</label>
<input id="email" name="email" type="email" autocomplete="email" placeholder="you@example.com" required
  value="${sale.knownBuyer?.email ?? sale.suggestedEmail}">
${sale.allowsPromotionCodes && promotionField()}
<button class="primary">${payLabel(sale)}</button>
</form>
${button(`${path}/decline`, 'Let the payment fail')}
<p>No card is needed. After paying, come back to this page to try a renewal, a refund or a chargeback.</p>`;
}

function promotionField(): Html {
  return html`<label for="code">Promotion code</label>
<input id="code" name="promotion_code" placeholder="${[...PROMOTION_CODES.keys()].join(' or ')}">`;
}

function payLabel(sale: Sale): string {
  const { price, trialDays, automaticTax } = sale;
  if (trialDays) return `Start a ${trialDays}-day trial`;
  const total = totalOf(price, amountsOf(sale, price, price.amount * sale.quantity));
  return `Pay ${showAmount(total, price.currency)}${automaticTax ? ', tax included' : ''}`;
}

function afterPayment(sale: Sale, account: Account): Html {
  const buttons = BUTTONS.filter(([name]) => makesSense(name, sale, account)).map(([name, label]) =>
    button(`${checkoutPath(sale)}/${name}`, label),
  );
  if (sale.subscription && sale.subscription.status !== 'canceled' && makesSense('lapse', sale, account)) {
    buttons.unshift(button(`${checkoutPath(sale)}/lapse`, 'Let the paid period run out'));
  }
  return html`${summary(sale)}
${buttons.length > 0 && html`<h2>Try what can happen next</h2>${buttons}`}
<p><a href="${successUrlOf(sale)}">Return to the publisher</a></p>`;
}
