import type { Check } from '../../check.ts';
import { wellFormed } from './document.ts';

export const PARSING_CHECKS: Check[] = [wellFormed];
