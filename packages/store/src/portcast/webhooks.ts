import { Queries } from '../queries/queries.ts';
import type { ListenerWebhook, WebhookDelivery } from './schema.ts';

/** Change a listener's webhooks only while holding the listener, or a write might owe news to one that has gone. */
export class ListenerWebhooks extends Queries {
  async add(webhook: ListenerWebhook): Promise<void> {
    await this.database.insertInto('portcastWebhooks').values(webhook).execute();
  }

  /** Oldest first. */
  of(listenerId: string): Promise<ListenerWebhook[]> {
    return this.database
      .selectFrom('portcastWebhooks')
      .selectAll()
      .where('listenerId', '=', listenerId)
      .orderBy('createdAt')
      .execute();
  }

  async remove(id: string): Promise<void> {
    await this.database.deleteFrom('portcastWebhooks').where('id', '=', id).execute();
  }

  async owe(delivery: WebhookDelivery): Promise<void> {
    await this.database
      .insertInto('portcastDeliveries')
      .values(delivery)
      .onConflict((conflict) => conflict.columns(['webhookId', 'event']).doUpdateSet(delivery))
      .execute();
  }

  owed(webhookId: string, event: string): Promise<(ListenerWebhook & WebhookDelivery) | undefined> {
    return this.database
      .selectFrom('portcastDeliveries')
      .innerJoin('portcastWebhooks', 'id', 'webhookId')
      .selectAll()
      .where('webhookId', '=', webhookId)
      .where('event', '=', event)
      .executeTakeFirst();
  }

  /** News that came meanwhile is still owed. */
  async settle({ webhookId, event, stamp }: WebhookDelivery): Promise<void> {
    await this.database
      .deleteFrom('portcastDeliveries')
      .where('webhookId', '=', webhookId)
      .where('event', '=', event)
      .where('stamp', '=', stamp)
      .execute();
  }
}
