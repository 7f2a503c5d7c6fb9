import { type AuthMethod, PRIVACY_LEVELS } from '@open-membership/core';
import { z } from 'zod';
import type { Config } from '../config/schema.ts';

export const pseudonymKeys = {
  privacy_mode: z
    .enum(PRIVACY_LEVELS)
    .default('standard')
    .describe('Whether members may read under a pseudonym, or must.'),
};

const DEFAULT_METHODS: Record<Config['privacy_mode'], AuthMethod[]> = {
  standard: ['url-token', 'bearer'],
  pseudonymous: ['url-token', 'bearer', 'vc-presentation'],
  'pseudonymous-required': ['vc-presentation'],
};

export function authMethodsOf({ auth_methods, privacy_mode }: Config): AuthMethod[] {
  return [...new Set(auth_methods ?? DEFAULT_METHODS[privacy_mode])];
}
