import type { Check } from '../../check.ts';
import { pseudonymAtStandard, wrongAudience } from './credentials.ts';
import { tokenReplay } from './replay.ts';
import { refundFirst, repeatedWebhooks, reversedWebhooks } from './webhooks.ts';
import { windowBounds, windowEvaluation } from './windows.ts';

export const ADVERSARIAL_CHECKS: Check[] = [
  tokenReplay,
  wrongAudience,
  pseudonymAtStandard,
  windowBounds,
  windowEvaluation,
  reversedWebhooks,
  refundFirst,
  repeatedWebhooks,
];
