import type { Check } from '../../check.ts';
import { chargeback, fullRefund, partialRefund, wonDispute } from './money-back.ts';
import { statusList } from './status-list.ts';

export const REVOCATION_CHECKS: Check[] = [partialRefund, fullRefund, chargeback, wonDispute, statusList];
