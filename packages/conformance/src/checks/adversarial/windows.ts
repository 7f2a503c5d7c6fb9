import { type Check, judge, Skipped, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { childrenOf } from '../../feed/element.ts';
import { type Item, termsAt } from '../../feed/model.ts';
import { parseTime } from '../../feed/time.ts';
import { addsTo, readWith } from '../../scenarios/content.ts';
import { workingMember } from '../../scenarios/member.ts';
import { ADVERSARIAL } from './credentials.ts';

// We cannot move a publisher's clock. What shows from outside is that each bound is one instant, and today's answer.

/** So near a bound, another clock or a cache may honestly differ from ours. */
const MARGIN = 5 * 60_000;

async function windowedItems(context: Context): Promise<Item[]> {
  const items = (await context.feed()).items.filter(({ windows }) => windows.length > 0);
  if (items.length === 0) throw new Skipped('No item has a window.');
  return items;
}

export const windowBounds: Check = {
  ...ADVERSARIAL,
  id: 'adversarial.window-bounds',
  level: 3,
  title: 'Each bound of a window is one instant, whatever daylight saving and leap seconds do',
  async run(context) {
    const items = await windowedItems(context);
    const faults = items.flatMap(({ label, element, windows }) => [
      ...childrenOf(element, 'window')
        .flatMap(({ attributes: { from, until } }) => [from ?? [], until ?? []].flat())
        .flatMap((bound) =>
          faultsOfBound(bound).map((fault) => `${label}: "${bound.slice(0, 40)}" ${fault}.`),
        ),
      ...windows
        .filter(({ from, until }) => from >= until)
        .map(() => `${label}: a window ends before it starts.`),
    ]);
    return judge(faults, `Items with windows: ${items.length}. Each bound has its offset from UTC.`);
  },
};

function faultsOfBound(bound: string): string[] {
  const time = parseTime(bound);
  if (Number.isNaN(time))
    return /^[\d-]+(T[\d:.]+)?$/i.test(bound)
      ? ['has no offset, so it moves with the time zone and with daylight saving']
      : ['is no instant'];
  // RFC 3339 §5.7: only a month's last minute in UTC can have a 60th second.
  const isMisplacedLeap = /T\d\d:\d\d:60/i.test(bound) && !new Date(time).toJSON().includes('-01T00:00:00');
  return isMisplacedLeap ? ['has a leap second where there can be none'] : [];
}

export const windowEvaluation: Check = {
  ...ADVERSARIAL,
  id: 'adversarial.window-evaluation',
  level: 3,
  title: 'What the public gets of an item agrees with the window that holds now',
  async run(context) {
    const items = await windowedItems(context);
    const { publisher, keys, tier } = await workingMember(context);
    const copies = new Map(
      (await readWith(context, publisher, keys[0])).items.map((item) => [item.id, item]),
    );
    const now = Date.now();
    const faults: string[] = [];
    let judged = 0;
    for (const item of items) {
      const copy = copies.get(item.id);
      const isClear = item.windows.every(({ from, until }) =>
        [from, until].every((at) => Math.abs(at - now) > MARGIN),
      );
      if (!copy || !isClear) continue;
      const { access, tiers } = termsAt(item, now);
      const isHeldBack = addsTo(item, copy);
      if (access === 'open') {
        if (isHeldBack || isOnlyPreview(item))
          faults.push(`${item.label} is open now, but the public does not get it whole.`);
      } else if (!isHeldBack) {
        // Equal copies may both be previews, unless this member is known to be entitled.
        if (tiers.length > 0 && (tier === undefined || !tiers.includes(tier))) continue;
        faults.push(`${item.label} is gated now, but a member of its tier gets the same as the public.`);
      }
      judged++;
    }
    if (judged === 0)
      return skip('Each item with a window is near a bound, or is not known to be for this member.');
    return judge(faults, `Of ${items.length} items with windows, ${judged} could be judged, and agree.`);
  },
};

function isOnlyPreview({ content, summary, preview, enclosures }: Item): boolean {
  return !content && enclosures.length === 0 && (!summary || summary === preview);
}
