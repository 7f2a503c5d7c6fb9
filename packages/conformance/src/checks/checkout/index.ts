import type { Check } from '../../check.ts';
import { foreignPrice, session, unknownOffer } from './session.ts';
import { declined, pending } from './unpaid.ts';

export const CHECKOUT_CHECKS: Check[] = [session, unknownOffer, foreignPrice, pending, declined];
