import { type Check, fail, judge, skip, type Verdict } from '../../check.ts';
import type { Context } from '../../context.ts';
import type { Reply, SendOptions } from '../../http/client.ts';
import {
  AS_CONTENT,
  AS_MEDIA,
  enclosureAmong,
  type Link,
  type Opened,
  plainText,
  readWith,
  unlockAmong,
} from '../../scenarios/content.ts';
import {
  altered,
  holdsToken,
  isRefusal,
  type Key,
  sendPlainly,
  withOtherToken,
} from '../../scenarios/keys.ts';
import { workingMember } from '../../scenarios/member.ts';
import type { Publisher } from '../../scenarios/publisher.ts';

/** Something that an item links to, and that takes the same credential as the feed. */
interface Resource {
  name: string;
  find(opened: Opened[], publisher: Publisher): Link | undefined;
  options: SendOptions;
  isWhole(reply: Reply, item: Opened): boolean;
}

const WORDS_COMPARED = 20;

export const unlock: Check = {
  id: 'authentication.unlock',
  category: 'authentication',
  level: 2,
  section: '0.4 §7',
  title: "An unlock URL gives the item for the feed's credential, and refuses without it",
  run: (context) =>
    judgeGate(context, { name: 'unlock URL', find: unlockAmong, options: AS_CONTENT, isWhole: hasText }),
};

export const enclosure: Check = {
  id: 'authentication.enclosure',
  category: 'authentication',
  level: 2,
  section: 'errata 0.4.1',
  title: "A gated enclosure takes the feed's credential, and refuses without it",
  run: (context) =>
    judgeGate(context, {
      name: 'enclosure',
      find: enclosureAmong,
      options: AS_MEDIA,
      isWhole: ({ bytes, type }) => bytes.length > 0 && type !== 'text/html',
    }),
};

async function judgeGate(context: Context, { name, find, options, isWhole }: Resource): Promise<Verdict> {
  const { publisher, keys } = await workingMember(context);
  const faults: string[] = [];
  const tried: string[] = [];
  for (const key of keys) {
    const link = find((await readWith(context, publisher, key)).opened, publisher);
    if (!link) continue;
    const what = `The ${name} of ${link.item.shut.label}`;
    const reply = await key.send(context, link.url, options);
    if (!reply.ok) return fail(`${what} answers ${reply.status} to the credential of the ${key.kind}.`);
    if (!isWhole(reply, link.item))
      return fail(`${what} answers a member with something else than the item.`);
    for (const [how, url] of withoutCredential(context, link.url, key)) {
      const refused = await sendPlainly(context, url, options);
      if (!isRefusal(refused)) faults.push(`${what} answers ${refused.status} ${how}.`);
    }
    tried.push(key.kind);
  }
  if (tried.length === 0)
    return skip(`No item that the member opens has a gated ${name} on the publisher's origin.`);
  return judge(faults, `Tried with the ${tried.join(' and the ')}.`);
}

function withoutCredential(
  context: Context,
  url: string,
  { kind, token }: Key,
): [how: string, url: string][] {
  if (kind !== 'feed URL' || token === undefined) return [['without a credential', url]];
  const wrong = altered(token);
  context.secret(wrong);
  if (holdsToken(url, token)) {
    const bare = new URL(withOtherToken(url, token, ''));
    bare.pathname = bare.pathname.replace('//', '/');
    return [
      ['without a credential', bare.href],
      ['to a wrong token', withOtherToken(url, token, wrong)],
    ];
  }
  const withWrong = new URL(url);
  withWrong.searchParams.set('token', wrong);
  return [
    ['without a credential', url],
    ['to a wrong token', withWrong.href],
  ];
}

/** It may come as XML, HTML or JSON, each with its own escapes, so only plain words are compared. */
function hasText({ text }: Reply, { full }: Opened): boolean {
  const words = plainText(full.content ?? full.summary).match(/(?<!\S)[a-z]+(?!\S)/gi) ?? [];
  return text.trim() !== '' && words.slice(-WORDS_COMPARED).every((word) => text.includes(word));
}
