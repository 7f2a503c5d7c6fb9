import type { EleventyConfig } from './eleventy-api.ts';
import { addHooks } from './hooks.ts';

export interface OpenMembershipOptions {
  /** The config file, from the folder in which Eleventy runs. The default is `open-membership.yaml`. */
  config?: string;
}

/**
 * For Eleventy 3's `addPlugin`. Writes the public feeds and the discovery document with the site,
 * and keeps gated and unpublished posts out of its pages.
 */
export default function openMembership(eleventyConfig: object, options: OpenMembershipOptions = {}): void {
  const eleventy = eleventyConfig as EleventyConfig;
  eleventy.versionCheck('3.x');
  const { config = 'open-membership.yaml', ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new Error(`open-membership has no option "${unknown}". Its one option is "config".`);
  addHooks(eleventy, config);
}
