import { type Check, judge } from '../../check.ts';
import { childOf, childrenOf, type Element, NAMESPACES } from '../../feed/element.ts';
import type { Feed } from '../../feed/model.ts';
import { counted } from '../../words.ts';
import { inspect, type Placed } from './elements.ts';

/** In percentage points. podcast:value counts shares, which whole percentages can only come near. */
const ROUNDING = 1;

export const value: Check = {
  id: 'parsing.value',
  category: 'parsing',
  level: 6,
  section: 'om:value',
  title: 'Value splits add up to 100 without fees, and agree with podcast:value',
  async run(context) {
    const feed = await context.feed();
    const { found, faults } = inspect(feed, 'value', 'om:value');
    const blocks = found.filter(({ element }) => element.name !== 'recipient');
    return judge(
      [...faults, ...blocks.flatMap(wrongSum), ...disagreements(feed)],
      `No fault in ${counted(blocks.length, 'list')} of recipients.`,
    );
  },
};

function wrongSum({ element, name }: Placed): string[] {
  const recipients = childrenOf(element, 'recipient');
  const sum = sumOf(withoutFees(recipients));
  const isWrong = recipients.length > 0 && Math.abs(sum - 100) > 0.011;
  return isWrong ? [`The splits of ${name} add up to ${sum}, not 100.`] : [];
}

function disagreements({ channel, items }: Feed): string[] {
  return [{ element: channel, label: 'the channel' }, ...items].flatMap(({ element, label }) => {
    const own = childOf(element, 'value');
    const blocks = childrenOf(element, 'value', NAMESPACES.podcast);
    if (!own || blocks.length === 0) return [];
    const shares = sharesOf(childrenOf(own, 'recipient'));
    const agrees = blocks.some((block) =>
      areAlike(shares, sharesOf(childrenOf(block, 'valueRecipient', NAMESPACES.podcast))),
    );
    return agrees ? [] : `om:value and podcast:value of ${label} split differently.`;
  });
}

/** Percentages by account. */
function sharesOf(recipients: Element[]): Map<string, number> {
  const paid = withoutFees(recipients);
  const sum = sumOf(paid);
  const shares = new Map<string, number>();
  for (const { attributes } of paid) {
    const account = attributes.account ?? attributes.address ?? '';
    shares.set(account, (shares.get(account) ?? 0) + (100 * Number(attributes.split)) / sum);
  }
  return shares;
}

/** Where the two spell their accounts differently, only the sizes of the shares can be compared. */
function areAlike(one: Map<string, number>, other: Map<string, number>): boolean {
  if (one.size !== other.size) return false;
  const accounts = [...one.keys()];
  const inOrder = accounts.every((account) => other.has(account))
    ? (shares: Map<string, number>) => accounts.map((account) => shares.get(account) ?? 0)
    : (shares: Map<string, number>) => [...shares.values()].sort((a, b) => a - b);
  const others = inOrder(other);
  return inOrder(one).every((share, index) => Math.abs(share - (others[index] ?? 0)) <= ROUNDING);
}

function withoutFees(recipients: Element[]): Element[] {
  return recipients.filter(({ attributes }) => attributes.fee !== 'true');
}

function sumOf(recipients: Element[]): number {
  return recipients.reduce((sum, { attributes }) => sum + Number(attributes.split), 0);
}
