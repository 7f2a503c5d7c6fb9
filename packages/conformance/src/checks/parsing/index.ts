import type { Check } from '../../check.ts';
import { bundles, offers, privacy } from './catalog.ts';
import { attributes, namespace, required, wellFormed } from './document.ts';
import { previews, windows } from './items.ts';
import { references } from './references.ts';
import { value } from './value.ts';
import { withoutOm } from './without-om.ts';

export const PARSING_CHECKS: Check[] = [
  wellFormed,
  namespace,
  required,
  attributes,
  references,
  previews,
  withoutOm,
  windows,
  offers,
  value,
  privacy,
  bundles,
];
