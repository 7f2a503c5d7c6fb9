import {
  AUTH_METHODS,
  givesMembersBearerTokens,
  SHARING_DETECTIONS,
  SHARING_ENFORCEMENTS,
  type SharingPolicy,
} from '@open-membership/core';
import { z } from 'zod';
import { authMethodsOf } from '../pseudonyms/config.ts';
import type { Problem } from './problems.ts';
import type { Config } from './schema.ts';
import { oneOrMore, wholeNumber } from './values.ts';

export const accessKeys = {
  auth_methods: oneOrMore(z.enum(AUTH_METHODS))
    .optional()
    .describe(
      'How members may prove who they are. Podcast apps need url-token. The default follows privacy_mode.',
    ),
  sharing: z
    .strictObject({
      enforcement: z
        .enum(SHARING_ENFORCEMENTS)
        .describe('Beyond the limit: advisory only tells, soft slows, hard refuses.'),
      max_devices: wholeNumber(1, 20).describe('How many apps and devices one member may use.'),
      detection: z.enum(SHARING_DETECTIONS).default('client-id').describe('What tells devices apart.'),
      grace_period_hours: wholeNumber(0, 720).optional().describe('How long a new device does not count.'),
    })
    .optional()
    .describe('A limit on devices. Without it, nothing is kept of them.'),
};

export function issuesTokens(config: Config): boolean {
  const authMethods = authMethodsOf(config);
  return (
    givesMembersBearerTokens({ authMethods, privacy: config.privacy_mode }) || authMethods.includes('dpop')
  );
}

export function sharingPolicyOf({ sharing }: Config): SharingPolicy | undefined {
  if (!sharing) return undefined;
  const { enforcement, detection, max_devices, grace_period_hours } = sharing;
  return { enforcement, detection, maxDevices: max_devices, gracePeriodHours: grace_period_hours };
}

export function* checkAccess(config: Config, isHosted: boolean): Generator<Problem> {
  const { sharing, mail } = config;
  const methods = authMethodsOf(config);
  if (methods.includes('http-basic') && !mail && !isHosted)
    yield {
      path: ['auth_methods'],
      message: 'has http-basic, which needs "mail": members sign in to make a password.',
    };
  if (sharing && sharing.detection !== 'client-id' && !methods.includes('dpop'))
    yield { path: ['sharing', 'detection'], message: 'counts DPoP keys, so add dpop to auth_methods.' };
  if (sharing?.enforcement === 'hard' && !mail && !isHosted)
    yield {
      path: ['sharing', 'enforcement'],
      message: 'is hard, which needs "mail": members sign in to remove a device.',
    };
}
