import type { Store } from '@open-membership/store';
import type { Changes } from '../library/change.ts';
import type { PortcastLimits, WebhookSettings } from '../settings.ts';

export interface Services {
  store: Store;
  changes: Changes;
  /** The URL under which the endpoints are. */
  base: string;
  limits: PortcastLimits;
  webhooks: WebhookSettings | undefined;
}
