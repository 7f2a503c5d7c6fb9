import type { Check } from '../../check.ts';
import { agreement } from './agreement.ts';
import { bundles } from './bundles.ts';
import { provider, resolves, shape, wellKnown } from './document.ts';
import { endpoints } from './endpoints.ts';
import { contentType, cors } from './headers.ts';
import { protectedResource } from './protected-resource.ts';

export const DISCOVERY_CHECKS: Check[] = [
  resolves,
  wellKnown,
  provider,
  shape,
  agreement,
  contentType,
  cors,
  protectedResource,
  endpoints,
  bundles,
];
