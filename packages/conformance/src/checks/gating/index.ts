import type { Check } from '../../check.ts';
import { comparison } from './comparison.ts';
import { madeUpBearer, madeUpFeedToken } from './made-up-tokens.ts';
import { publicMedia } from './media.ts';
import { publicText } from './text.ts';
import { unlockWithoutCredential } from './unlock.ts';

/** What a stranger must not get. */
export const GATING_CHECKS: Check[] = [
  publicText,
  publicMedia,
  comparison,
  unlockWithoutCredential,
  madeUpFeedToken,
  madeUpBearer,
];
