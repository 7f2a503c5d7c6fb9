import { type Check, judge, skip } from '../../check.ts';
import type { Reply } from '../../http/client.ts';
import { webUrl } from '../../urls.ts';
import { counted } from '../../words.ts';
import { publicCopies } from './gated.ts';

const MOST_ASKED = 5;

export const unlockWithoutCredential: Check = {
  id: 'authentication.unlock-refused',
  category: 'authentication',
  level: 2,
  section: '0.4 B.1',
  title: 'om:unlock refuses a request without a credential',
  async run(context) {
    const items = (await publicCopies(context)).filter(({ unlock }) => webUrl(unlock)).slice(0, MOST_ASKED);
    if (items.length === 0) return skip('No gated item has an om:unlock.');
    const faults: string[] = [];
    let refused = 0;
    for (const { label, unlock = '' } of items) {
      const reply = await context.http.send(unlock, { isPaid: true, peek: 1 });
      if (isRefusal(reply, unlock)) refused++;
      else if (reply.status !== 404)
        faults.push(`om:unlock of ${label} answers ${reply.status} without a credential.`);
    }
    if (faults.length + refused === 0)
      return skip("om:unlock answers 404: the members' server is not there.");
    return judge(faults, `It refused ${counted(refused, 'request')}.`);
  },
};

/** A redirect to a page where one can sign in or subscribe is a refusal too. */
function isRefusal({ status, url, type }: Reply, asked: string): boolean {
  const folder = (path: string): string => path.replace(/\/$/, '');
  const isElsewhere = folder(url.pathname) !== folder(new URL(asked).pathname);
  return [401, 402, 403].includes(status) || (isElsewhere && type === 'text/html');
}
