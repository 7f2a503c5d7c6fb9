import type { ImportSummary, Problem } from '@open-membership/roster/import';

const MOST_SHOWN = 100;
const MOST_ALIKE = 5;

const ROWS: Record<keyof ImportSummary['rows'], string> = {
  paying: 'paying',
  trial: 'on trial',
  cancelled: 'cancelled, with paid time left',
  gift: 'with a gift',
  comp: 'complimentary',
  lifetime: 'for life',
  listed: 'listed with a tier (for a year, unless the file or --until gives a date)',
  free: 'free (no paid tier)',
  declined: 'declined (no paid tier)',
  former: 'former, or past their date (no paid tier)',
  revoked: 'revoked',
  no_address: 'without an address (left out)',
};

const MEMBERS: Record<keyof ImportSummary['members'], string> = {
  added: 'added',
  updated: 'updated',
  unchanged: 'here already',
  deleted: 'left out, since they deleted their account',
  revoked: 'left as they are, since a membership of theirs was revoked',
};

export function describeSummary(summary: ImportSummary, readsStripe: boolean): string[] {
  const { format, dry_run, rows, members, access, stripe, invited } = summary;
  const next = readsStripe
    ? 'Run `open-membership reconcile`, or their access runs out'
    : 'The config has no "payments.stripe", so their access runs out';
  const sections = {
    [`Rows (${format})`]: counted(ROWS, rows),
    Members: counted(MEMBERS, members),
    'Access given': access.flatMap(({ tier, members: all, without_end, first_end, last_end }) => {
      const days = [...new Set([first_end, last_end].flatMap((end) => (end ? dayBefore(end) : [])))];
      const until = days.length === 1 ? days[0] : `a day from ${days.join(' to ')}`;
      return [
        ...line(all - without_end, `"${tier}" until ${until}`),
        ...line(without_end, `"${tier}" with no end`),
      ];
    }),
    'Stripe customers': [
      ...line(stripe.linked, 'linked to their subscription'),
      ...line(stripe.awaited, `whose subscription is not found yet. ${next}`),
      ...line(
        stripe.withheld_lines.length,
        `not linked, since they are another member's: ${linesCalled(stripe.withheld_lines)}`,
      ),
    ],
    Mail: line(invited, 'invited to subscribe. The server sends the letters'),
  };
  const blocks = Object.entries(sections).flatMap(([title, lines]) =>
    lines.length > 0 ? [title, ...lines] : [],
  );
  const closing = dry_run
    ? ['This was a dry run: nothing was changed.']
    : invited > 0
      ? []
      : ['Nobody was mailed.'];
  return [...(blocks.length > 0 ? blocks : ['The file has no rows.']), ...closing];
}

/** The last day that has any access. */
function dayBefore(end: string): string {
  return new Date(Date.parse(end) - 1).toISOString().slice(0, 10);
}

function counted<Key extends string>(
  labels: Record<Key, string>,
  counts: Partial<Record<Key, number>>,
): string[] {
  return (Object.keys(labels) as Key[]).flatMap((key) => line(counts[key] ?? 0, labels[key]));
}

function line(count: number, label: string): string[] {
  return count === 0 ? [] : [`${String(count).padStart(8)}  ${label}`];
}

function linesCalled(lines: number[]): string {
  return `line ${lines.slice(0, MOST_SHOWN).join(', ')}${lines.length > MOST_SHOWN ? ', …' : ''}`;
}

/** One mistake that is on every row must not hide the others. */
export function describeProblems(file: string, problems: Problem[]): string {
  const seen = new Map<string, number>();
  const shown = problems
    .filter(({ message }) => {
      const count = (seen.get(message) ?? 0) + 1;
      seen.set(message, count);
      return count <= MOST_ALIKE;
    })
    .slice(0, MOST_SHOWN)
    .map(({ line, message }) => `${file}${line === undefined ? '' : `, line ${line}`}: ${message}`);
  const more = problems.length - shown.length;
  return [...shown, ...(more > 0 ? [`And ${more} more rows, which --json lists.`] : [])].join('\n');
}
