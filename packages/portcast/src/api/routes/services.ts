import type { Store } from '@open-membership/store';
import type { Bodies } from '../http/bodies.ts';
import type { Changes } from '../library/change.ts';
import type { WebhookSettings } from '../settings.ts';

export interface Services {
  store: Store;
  changes: Changes;
  /** The URL under which the endpoints are. */
  base: string;
  bodies: Bodies;
  webhooks: WebhookSettings | undefined;
}
