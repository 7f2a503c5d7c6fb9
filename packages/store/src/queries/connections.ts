import type { Instant } from '@open-membership/core';
import { ListenerWebhooks } from '../portcast/webhooks.ts';
import type { Connection } from '../schema.ts';
import { Queries } from './queries.ts';

export class Connections extends Queries {
  /** If its handle is taken, it answers with the connection that has it. */
  async create(connection: Connection): Promise<Connection> {
    return this.database
      .insertInto('connections')
      .values(connection)
      .onConflict((conflict) => conflict.column('handle').doUpdateSet({ usedAt: connection.usedAt }))
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  get(id: string): Promise<Connection | undefined> {
    return this.database.selectFrom('connections').selectAll().where('id', '=', id).executeTakeFirst();
  }

  byHandle(kind: Connection['kind'], handle: string): Promise<Connection | undefined> {
    return this.database
      .selectFrom('connections')
      .selectAll()
      .where('handle', '=', handle)
      .where('kind', '=', kind)
      .executeTakeFirst();
  }

  /** The last used first. */
  ofMembers(memberIds: string[]): Promise<Connection[]> {
    return this.database
      .selectFrom('connections')
      .selectAll()
      .where('memberId', 'in', memberIds)
      .orderBy('usedAt', 'desc')
      .execute();
  }

  async markUsed(id: string, usedAt: Instant): Promise<void> {
    await this.database.updateTable('connections').set({ usedAt }).where('id', '=', id).execute();
  }

  /** With it go its refresh tokens, devices and PortCast webhooks. */
  async end(id: string): Promise<void> {
    const ended = await this.database
      .deleteFrom('connections')
      .where('id', '=', id)
      .returning('memberId')
      .executeTakeFirst();
    if (ended) await new ListenerWebhooks(this.database).removeOfApp(ended.memberId, id);
    await this.database.deleteFrom('refreshTokens').where('family', '=', id).execute();
  }

  async endAllOf(memberId: string): Promise<void> {
    for (const { id } of await this.ofMembers([memberId])) await this.end(id);
  }
}
