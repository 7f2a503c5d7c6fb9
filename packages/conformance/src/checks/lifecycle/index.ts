import type { Check } from '../../check.ts';
import { giftEscrow, giftNotTransferable, giftSingleUse } from './gifts.ts';
import { activation, cancellation, duplicateWebhooks, renewal } from './subscription.ts';

export const LIFECYCLE_CHECKS: Check[] = [
  activation,
  renewal,
  cancellation,
  duplicateWebhooks,
  giftEscrow,
  giftSingleUse,
  giftNotTransferable,
];
