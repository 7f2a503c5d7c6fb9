import { Queries } from '../queries/queries.ts';
import type { Listener, ListenerSection } from './schema.ts';

export class Listeners extends Queries {
  get(id: string): Promise<Listener | undefined> {
    return this.database.selectFrom('portcastListeners').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** Creates the listener if need be. Whoever else asks for them waits until this transaction has ended. */
  hold(id: string): Promise<Listener> {
    return this.database
      .insertInto('portcastListeners')
      .values({ id, stamp: 0, erasedAt: 0, forgottenUpTo: 0, lastEntryId: 0, bytes: 0 })
      .onConflict((conflict) => conflict.column('id').doUpdateSet({ id }))
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  async save({ id, ...listener }: Listener): Promise<void> {
    await this.database.updateTable('portcastListeners').set(listener).where('id', '=', id).execute();
  }

  section(listenerId: string, name: ListenerSection['name']): Promise<ListenerSection | undefined> {
    return this.database
      .selectFrom('portcastSections')
      .select(['name', 'stamp', 'body'])
      .where('listenerId', '=', listenerId)
      .where('name', '=', name)
      .executeTakeFirst();
  }

  async saveSection(listenerId: string, section: ListenerSection): Promise<void> {
    await this.database
      .insertInto('portcastSections')
      .values({ listenerId, ...section })
      .onConflict((conflict) => conflict.columns(['listenerId', 'name']).doUpdateSet(section))
      .execute();
  }

  /** Leaves nothing of them. Call it within a transaction. */
  async delete(id: string): Promise<void> {
    await this.hold(id);
    for (const table of ['portcastEntries', 'portcastNames', 'portcastSections', 'portcastWebhooks'] as const)
      await this.database.deleteFrom(table).where('listenerId', '=', id).execute();
    await this.database.deleteFrom('portcastListeners').where('id', '=', id).execute();
  }
}
