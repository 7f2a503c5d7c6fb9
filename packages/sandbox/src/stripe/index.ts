import { type Response, Router } from 'express';
import type { Faults } from '../faults.ts';
import type { State } from '../state.ts';
import type { WebhookSender } from '../webhooks.ts';
import { type Account, newAccountRecords } from './account.ts';
import { apiRoutes } from './api/routes.ts';
import { rejoinCustomers } from './customers.ts';
import { hostedRoutes } from './hosted.ts';
import { priceRecordOf, type SandboxPrice } from './prices.ts';

interface StripeSandbox {
  routes: Router;
  credentials: { secretKey: string; webhookSecret: string; account: string };
}

export function createStripeSandbox(
  prices: SandboxPrice[],
  state: State,
  webhooks: WebhookSender,
  faults: Faults,
): StripeSandbox {
  const records = state.section('stripe', newAccountRecords);
  // A state file may lack some kinds of record.
  Object.assign(records, { ...newAccountRecords(), ...records });
  const account: Account = { ...records, prices: prices.map(priceRecordOf), save: state.save };
  rejoinCustomers(account);
  return {
    routes: Router()
      .use('/v1', faults.middleware(refuse), apiRoutes(account, webhooks))
      .use(hostedRoutes(account, webhooks)),
    credentials: { secretKey: account.secretKey, webhookSecret: account.webhookSecret, account: account.id },
  };
}

function refuse(response: Response, status: 429 | 503): void {
  const error =
    status === 429
      ? { type: 'invalid_request_error', code: 'rate_limit', message: 'Too many requests.' }
      : { type: 'api_error', message: 'Something went wrong on our end.' };
  response.status(status).json({ error });
}
