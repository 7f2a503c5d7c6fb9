import { Queries } from '../queries/queries.ts';
import type { Database } from '../schema.ts';
import { Listeners } from './listeners.ts';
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

  /** It holds the listener itself, in a transaction of its own if there is none yet. */
  async removeOfApp(listenerId: string, appId: string): Promise<void> {
    const doomed = (await this.of(listenerId)).filter((webhook) => webhook.appId === appId);
    if (doomed.length === 0) return;
    const removeIn = async (database: Database): Promise<void> => {
      await new Listeners(database).hold(listenerId);
      for (const { id } of doomed) await new ListenerWebhooks(database).remove(id);
    };
    await (this.database.isTransaction
      ? removeIn(this.database)
      : this.database.transaction().execute(removeIn));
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
