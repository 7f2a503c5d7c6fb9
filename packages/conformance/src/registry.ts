import { CATEGORIES, type Check } from './check.ts';
import { ADVERSARIAL_CHECKS } from './checks/adversarial/index.ts';
import { BUNDLE_CHECKS } from './checks/bundles/index.ts';
import { CHECKOUT_CHECKS } from './checks/checkout/index.ts';
import { DISCOVERY_CHECKS } from './checks/discovery/index.ts';
import { GATING_CHECKS } from './checks/gating/index.ts';
import { LIFECYCLE_CHECKS } from './checks/lifecycle/index.ts';
import { MEMBER_CHECKS } from './checks/member/index.ts';
import { PARSING_CHECKS } from './checks/parsing/index.ts';
import { REVOCATION_CHECKS } from './checks/revocation/index.ts';

const LISTS: Check[][] = [
  // One line for each folder of checks.
  PARSING_CHECKS,
  DISCOVERY_CHECKS,
  GATING_CHECKS,
  MEMBER_CHECKS,
  CHECKOUT_CHECKS,
  LIFECYCLE_CHECKS,
  REVOCATION_CHECKS,
  BUNDLE_CHECKS,
  ADVERSARIAL_CHECKS,
];

/** Every check, in the order in which they run: by category, and within one as listed. */
export const CHECKS: Check[] = CATEGORIES.flatMap((name) =>
  LISTS.flat().filter(({ category }) => category === name),
);
