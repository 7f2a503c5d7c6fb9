import { type Command, InvalidArgumentError, Option } from 'commander';

export const FEED = 'its name, as "reader list" prints it';
const OFFER = 'its id, as "reader offers" prints it';
const WAIT = 'how long to wait for the payment (default: 900)';

const buying = (): Promise<typeof import('../reader/buying.ts')> => import('../reader/buying.ts');
const billing = (): Promise<typeof import('../reader/billing.ts')> => import('../reader/billing.ts');
const gifts = (): Promise<typeof import('../reader/gifts.ts')> => import('../reader/gifts.ts');

export function addCommerceCommands(subcommand: (name: string, description: string) => Command): void {
  subcommand('offers', 'what a publisher sells')
    .argument('<feed>', FEED)
    .action(async (feed, options) => (await buying()).offers(feed, options));
  subcommand('subscribe', 'see the terms of an offer, then pay in the browser')
    .argument('<feed>', FEED)
    .argument('<offer>', OFFER)
    .option('--psp <id>', 'the payment provider')
    .option('--currency <code>', 'the currency to pay in')
    .option('--seats <number>', 'for an offer that is sold by the seat', parseCount)
    .option('--email <address>', 'your address, for the checkout')
    .option('--gift [recipient]', 'buy it as a gift, which is mailed to this address or else to you')
    .option('--message <text>', 'goes with the gift')
    .addOption(methodOption())
    .option('--yes', 'accept the terms without being asked')
    .option('--no-open', "only print the checkout's address")
    .option('--wait <seconds>', WAIT, parseCount)
    .action(async (feed, offer, options) => (await buying()).subscribe(feed, offer, options));
  subcommand('resume', 'collect what you paid for after "subscribe" had stopped waiting')
    .option('--wait <seconds>', 'how long to wait for a payment', parseCount, 0)
    .option('--discard <id>', 'forget this checkout, paid or not')
    .action(async (options) => (await buying()).resume(options));
  subcommand('upgrade', 'see what a change of plan costs, then accept it')
    .argument('<feed>', FEED)
    .argument('<offer>', OFFER)
    .option('--seats <number>', 'for an offer that is sold by the seat', parseCount)
    .option('--from <offer>', 'for an estimate: your offer, if it was not bought with this reader')
    .option('--since <date>', 'for an estimate: when its billing began, such as 2030-01-31')
    .option('--quote', 'only show the quote')
    .option('--yes', 'accept it without being asked')
    .option('--no-open', 'only print an address')
    .action(async (feed, offer, options) => (await billing()).upgrade(feed, offer, options));
  subcommand('portal', 'open the page on which you manage or cancel a subscription')
    .argument('<feed>', FEED)
    .option('--no-open', 'only print the address')
    .action(async (feed, options) => (await billing()).portal(feed, options));
  subcommand('redeem', 'redeem a gift, or keep it for later')
    .argument('<gift>', 'the link from the mail, a code with --feed, or an id that "reader gifts" prints')
    .option('--feed <name>', 'the feed that a code belongs to')
    .option('--email <address>', 'your address, which the publisher may ask for')
    .option('--later', 'only keep it')
    .action(async (gift, options) => (await gifts()).redeem(gift, options));
  subcommand('gifts', 'the gifts that you have not redeemed')
    .option('--discard <id>', 'forget this one')
    .action(async (options) => (await gifts()).list(options));
}

export function methodOption(): Option {
  return new Option('--method <method>', 'how to prove membership, in place of the strongest way').choices([
    'pseudonym',
    'credential',
    'dpop',
    'bearer',
    'url-token',
  ]);
}

export function parseCount(text: string): number {
  if (!/^\d{1,6}$/.test(text)) throw new InvalidArgumentError('Give a whole number below a million.');
  return Number(text);
}
