import type { Bridge, BridgeOptions } from './bridge.ts';
import type { Caching } from './caches.ts';
import type {
  Checkout,
  CheckoutOutcome,
  CollectOptions,
  GiftSource,
  Offer,
  Order,
  OrderOptions,
  PendingGift,
  Quote,
  Redemption,
  UpgradeOptions,
} from './commerce.ts';
import type { Listening } from './listening.ts';
import type { Portability } from './portability.ts';
import type {
  AddOptions,
  Download,
  DownloadOptions,
  Feed,
  FeedStatus,
  Item,
  SignInOptions,
} from './reading.ts';
import type { ValueTerms } from './value.ts';

export interface ReaderOptions {
  /** Where feeds and secrets are kept. By default `open-membership/reader.json` in the user's config folder. */
  file?: string;
  /** Sends every request. Only it can refuse a public name that resolves to a private address. */
  fetch?: typeof fetch;
  /** Lets every feed lead to private addresses. By default only one that was added at such an address may. */
  allowPrivate?: boolean;
  /** The time, in milliseconds since the epoch. */
  now?(): number;
  /** Hears what the subscriber should know, but that stops nothing. */
  warn?(message: string): void;
}

/** `feed` is a followed feed's name, and `item` an item's id or its place from 1. Failures are `ReaderError`s. */
export interface Reader extends Caching, Listening, Portability {
  /** Follows a public or private URL. Adding it again changes nothing. */
  add(url: string, options?: AddOptions): Promise<Feed>;
  /** Cancels nothing. The membership's secrets stay, unless it is told to `forget` them. */
  remove(feed: string, options?: { forget?: boolean }): Promise<void>;
  /** Tries each feed. One that fails has an `error`. */
  list(): Promise<FeedStatus[]>;
  /** OAuth, for someone who is a member already. */
  signIn(feed: string, options: SignInOptions): Promise<void>;

  items(feed: string): Promise<Item[]>;
  read(feed: string, item: string | number): Promise<Item>;
  download(feed: string, item: string | number, options?: DownloadOptions): Promise<Download>;
  /** Whom to pay for an item, or for the feed as a whole. Undefined where it names nobody. */
  value(feed: string, item?: string | number): Promise<ValueTerms | undefined>;
  /** Starts the bridge, for apps that cannot prove a membership themselves. */
  serve(options?: BridgeOptions): Promise<Bridge>;

  offers(feed: string): Promise<Offer[]>;
  /** Gives the terms, and orders nothing until they are accepted. */
  order(feed: string, offer: string, options?: OrderOptions): Promise<Order>;
  /** Waits for a checkout's payment, and then keeps the membership. */
  collect(checkoutId: string, options?: CollectOptions): Promise<CheckoutOutcome>;
  /** Those that are still to be collected, also from earlier runs. */
  checkouts(): Promise<Checkout[]>;
  discardCheckout(checkoutId: string): Promise<void>;
  /** Changes nothing until the quote is accepted. */
  quoteUpgrade(feed: string, offer: string, options?: UpgradeOptions): Promise<Quote>;
  /** The address of the page on which the subscriber manages their billing. It may be a secret. */
  portal(feed: string): Promise<string>;

  /** Saves a gift without redeeming it. */
  keepGift(source: GiftSource): Promise<PendingGift>;
  gifts(): Promise<PendingGift[]>;
  redeem(giftId: string, options?: { email?: string }): Promise<Redemption>;
  discardGift(giftId: string): Promise<void>;
}
