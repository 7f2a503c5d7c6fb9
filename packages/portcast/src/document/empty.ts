import { formatInstant, type Instant } from '@open-membership/core';
import type { PortcastDocument } from '../public/document.ts';

export function emptyDocument(generatedAt: Instant): PortcastDocument {
  return {
    portcast: '0.2.0',
    generatedAt: formatInstant(generatedAt),
    generator: { name: 'open-membership' },
    subscriptions: [],
    episodes: [],
  };
}
