import { CATEGORIES, type Check } from './check.ts';
import { DISCOVERY_CHECKS } from './checks/discovery/index.ts';
import { GATING_CHECKS } from './checks/gating/index.ts';
import { PARSING_CHECKS } from './checks/parsing/index.ts';

const LISTS: Check[][] = [
  // One line for each folder of checks.
  PARSING_CHECKS,
  DISCOVERY_CHECKS,
  GATING_CHECKS,
];

/** Every check, in the order in which they run: by category, and within one as listed. */
export const CHECKS: Check[] = CATEGORIES.flatMap((name) =>
  LISTS.flat().filter(({ category }) => category === name),
);
