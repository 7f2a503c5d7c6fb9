import type { Store } from '@open-membership/store';
import type { Bodies } from '../http/bodies.ts';
import type { Changes } from '../library/change.ts';
import type { Turns } from '../library/turns.ts';
import type { WebhookSettings } from '../settings.ts';

export interface Services {
  store: Store;
  changes: Changes;
  turns: Turns;
  /** The URL under which the endpoints are. */
  base: string;
  bodies: Bodies;
  webhooks: WebhookSettings | undefined;
}
