import type { Check } from '../../check.ts';
import { accepted, bundleCredential, forged, ownToken } from './credential.ts';

export const BUNDLE_CHECKS: Check[] = [bundleCredential, accepted, ownToken, forged];
