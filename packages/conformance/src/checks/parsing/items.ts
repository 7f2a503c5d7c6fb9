import { type Check, judge, skip } from '../../check.ts';
import { gatedItems, type Item, termsAt } from '../../feed/model.ts';
import { counted } from '../../words.ts';
import { inspect } from './elements.ts';

/** Of one item. Each is compared with all before it. */
const WINDOWS_COMPARED = 100;

export const previews: Check = {
  id: 'parsing.previews',
  category: 'parsing',
  level: 1,
  section: '0.4 §7, Syndication Mappings §2.4.1',
  title: 'A previewed or locked item shows something, also in a reader that knows no om',
  async run(context) {
    const gated = gatedItems(await context.feed());
    const shown = gated.filter((item) => ['preview', 'locked'].includes(termsAt(item, Date.now()).access));
    if (shown.length === 0) return skip('No item is a preview or locked.');
    const faults = shown
      .filter(({ summary, content, enclosures }) => !summary && !content && enclosures.length === 0)
      .map(({ label, preview }) =>
        preview
          ? `${label} does not repeat its om:preview as its description or summary.`
          : `${label} has no preview.`,
      );
    return judge(faults, `No fault in ${counted(shown.length, 'item')}.`);
  },
};

export const windows: Check = {
  id: 'parsing.windows',
  category: 'parsing',
  level: 3,
  section: 'om:window',
  title: 'Each window has valid times, and can take effect',
  async run(context) {
    const feed = await context.feed();
    const { found, faults } = inspect(feed, 'windows', 'om:window');
    return judge(
      [...faults, ...feed.items.flatMap(idleWindows)],
      `No fault in ${counted(found.length, 'window')}.`,
    );
  },
};

function idleWindows({ label, windows }: Item): string[] {
  return windows.slice(0, WINDOWS_COMPARED).flatMap(({ from, until }, index) => {
    const name = `Window ${index + 1} of ${label}`;
    if (from >= until) return `${name} does not start before it ends.`;
    const isHidden = windows
      .slice(0, index)
      .some((earlier) => earlier.from <= from && until <= earlier.until);
    return isHidden ? `${name} lies within an earlier one, which always wins.` : [];
  });
}
