import { replacing } from './broken-publisher.ts';

export const BREAKAGES = [
  {
    check: 'parsing.well-formed',
    when: 'a tag is left open',
    breakage: replacing('</title>', ''),
    says: /not well-formed/,
  },
];
