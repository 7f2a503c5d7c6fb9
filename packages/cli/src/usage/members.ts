import { type Command, InvalidArgumentError, Option } from 'commander';
import { addFileCommands } from './members-files.ts';

const MEMBER = 'an address or a member id';
const LONGEST_PAGE = 10_000;

const views = (): Promise<typeof import('../members/views.ts')> => import('../members/views.ts');
const changes = (): Promise<typeof import('../members/changes.ts')> => import('../members/changes.ts');
const status = (): Promise<typeof import('../members/status.ts')> => import('../members/status.ts');

export function addMembersCommands(program: Command, configOption: Option): void {
  const members = program.command('members').description('look after your members, as the dashboard does');
  const subcommand = (name: string, description: string): Command =>
    members
      .command(name)
      .description(description)
      .addOption(configOption)
      .option('--json', 'print the answer as JSON');
  const paged = (name: string, description: string): Command =>
    subcommand(name, description)
      .option('--limit <number>', `how many to print, up to ${LONGEST_PAGE}`, parseLimit, 50)
      .option('--after <position>', 'go on where an earlier page ended');

  paged('list', 'list members, newest first')
    .option('--search <text>', "a part of an address or name, or a provider's id")
    .action(async (options) => (await views()).list(options));
  subcommand('show', "a member's feed URL and history, and why they have or lack access")
    .argument('<member>', MEMBER)
    .action(async (member, options) => (await views()).show(member, options));
  subcommand('grant', 'give someone a tier, and mail them their feed')
    .argument('<member>', `${MEMBER}; a new address becomes a member`)
    .option('--tier <id>', 'needed where there is more than one')
    .option('--until <date>', 'the last day, such as 2030-12-31; without it there is no end')
    .option('--name <name>', 'to find them by')
    .option('--no-mail', 'send no welcome')
    .action(async (member, options) => (await changes()).grant(member, options));
  subcommand('revoke', "end a member's access at once, and stop their billing")
    .argument('<member>', MEMBER)
    .option('--membership <id>', 'only this one of their memberships')
    .action(async (member, options) => (await changes()).revoke(member, options));
  subcommand('resend', 'mail a member their feed URL again')
    .argument('<member>', MEMBER)
    .action(async (member, options) => (await changes()).resend(member, options));
  subcommand('replace-url', "stop a member's feed URL, and mail them a new one")
    .argument('<member>', MEMBER)
    .action(async (member, options) => (await changes()).replaceUrl(member, options));
  addFileCommands(subcommand);
  subcommand('stats', 'members and recurring revenue over time')
    .addOption(
      new Option('--span <span>', 'by month over a year, or by day over a month')
        .choices(['year', 'month'])
        .default('year'),
    )
    .action(async (options) => (await status()).stats(options));
  subcommand('status', 'failed webhooks and mail, memberships to look at, and each source').action(
    async (options) => (await status()).status(options),
  );
  subcommand('retry', 'try failed work again now')
    .argument('[id]', 'as "members status" prints it; without it, all')
    .action(async (id, options) => (await status()).retry(id, options));
  subcommand('discard', 'give up a letter that cannot be sent')
    .argument('<id>', 'as "members status" prints it')
    .action(async (id, options) => (await status()).discard(id, options));
  paged('audit', 'who changed what, newest first').action(async (options) => (await views()).audit(options));
  subcommand('dashboard', 'print a link that signs the first owner in to the dashboard').action(
    async (options) => (await views()).dashboard(options),
  );
}

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text) || Number(text) > LONGEST_PAGE)
    throw new InvalidArgumentError(`Give a number from 1 to ${LONGEST_PAGE}.`);
  return Number(text);
}
