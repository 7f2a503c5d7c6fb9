import type { Item } from '@open-membership/core';
import type { Access } from '../access/index.ts';
import { ReaderError } from '../public/error.ts';
import { askPublisher, isWorthAsking } from './judge.ts';
import { isCovered, type Standing, termsAt } from './verdict.ts';

const MOST_SAMPLES = 4;

/**
 * What we know of a member may be stale, and would keep us from ever asking for the items that it rules out. So one
 * item is asked for in each such audience, and if the publisher gives any, that knowledge is set aside.
 */
export async function confirmStanding(
  access: Access,
  newestFirst: Item[],
  standing: Standing,
): Promise<Standing> {
  // A credential is renewed with its tier, and its holder wants to ask for as little as they can.
  const hasCredential = access.method === 'credential' || access.method === 'pseudonym';
  if (!standing.isMember || hasCredential) return standing;
  const samples = new Map<string, Item>();
  for (const item of newestFirst) {
    const isRuledOut = isCovered(item, standing, standing.now) === false && !isWorthAsking(item, standing);
    if (!isRuledOut || item.om?.unlock === undefined) continue;
    const { tiers, features, groups, scope } = termsAt(item, standing.now);
    const audience = JSON.stringify([tiers, features, groups, scope]);
    if (samples.size < MOST_SAMPLES && !samples.has(audience)) samples.set(audience, item);
  }
  const given = await Promise.all([...samples.values()].map((item) => isGiven(access, item, standing)));
  return given.includes(true) ? { ...standing, holdings: undefined } : standing;
}

async function isGiven(access: Access, item: Item, standing: Standing): Promise<boolean> {
  try {
    return (await askPublisher(access, item, standing)).verdict.open;
  } catch (error) {
    if (error instanceof ReaderError) return false;
    throw error;
  }
}
