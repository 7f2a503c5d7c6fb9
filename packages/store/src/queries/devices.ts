import type { Instant } from '@open-membership/core';
import type { Device } from '../schema.ts';
import { Queries } from './queries.ts';

type DeviceKey = Pick<Device, 'memberId' | 'id'>;

export class Devices extends Queries {
  /** The first seen first. */
  seenSince(memberId: string, since: Instant): Promise<Device[]> {
    return this.database
      .selectFrom('devices')
      .selectAll()
      .where('memberId', '=', memberId)
      .where('lastSeen', '>', since)
      .orderBy('firstSeen')
      .orderBy('id')
      .execute();
  }

  /** One that is known keeps the time at which it was first seen. */
  async record(device: Device): Promise<void> {
    const { lastSeen, connectionId } = device;
    await this.database
      .insertInto('devices')
      .values(device)
      .onConflict((conflict) => conflict.columns(['memberId', 'id']).doUpdateSet({ lastSeen, connectionId }))
      .execute();
  }

  async forget({ memberId, id }: DeviceKey): Promise<void> {
    await this.database.deleteFrom('devices').where('memberId', '=', memberId).where('id', '=', id).execute();
  }

  /** Of one member, or of all. */
  async forgetUnseenSince(since: Instant, memberId?: string): Promise<void> {
    const unseen = this.database.deleteFrom('devices').where('lastSeen', '<=', since);
    await (memberId === undefined ? unseen : unseen.where('memberId', '=', memberId)).execute();
  }

  /** Members with more than `most` devices that were first seen before one moment, and last after another. */
  membersWithMore(
    most: number,
    firstBefore: Instant,
    lastAfter: Instant,
  ): Promise<{ memberId: string; count: number }[]> {
    return this.database
      .selectFrom('devices')
      .select(({ fn }) => ['memberId', fn.countAll<number>().as('count')])
      .where('firstSeen', '<=', firstBefore)
      .where('lastSeen', '>', lastAfter)
      .groupBy('memberId')
      .having(({ fn }) => fn.countAll(), '>', most)
      .execute();
  }
}
