import { type Host, type Log, shortDigest } from '@open-membership/core';
import type { ListedPrice, PaymentProvider } from '@open-membership/payments';
import { type Watching, watchContent } from '@open-membership/server';
import type { Store } from '@open-membership/store';
import type { HostSettings, Offering } from './config/hosted.ts';
import type { Settings } from './config/settings.ts';
import { VERSION } from './package-files.ts';

/** No source's id has a space. */
const SNAPSHOT_ID = 'host offering';

export async function createHost({ source }: HostSettings): Promise<Host> {
  const { createGhostHost } = await import('@open-membership/adapter-ghost');
  return createGhostHost({ url: source.url, adminKey: source.admin_key });
}

export async function readOffering(
  host: Host,
  stripe?: PaymentProvider,
  signal?: AbortSignal,
): Promise<Offering> {
  const catalog = await host.catalog(signal);
  const amounts = new Set(catalog.tiers.flatMap(({ plans }) => plans.map(({ price }) => price?.amount)));
  const stripePrices: ListedPrice[] = [];
  for await (const listed of stripe?.listPrices?.() ?? []) {
    if (amounts.has(listed.price.amount)) stripePrices.push(listed);
  }
  return { catalog, stripePrices };
}

export interface HostedCatalogOptions {
  settings: Settings;
  hostSettings: HostSettings;
  host: Host;
  stripe: PaymentProvider | undefined;
  store: Store;
  log: Log;
}

/** Keeps the settings' catalog equal to the host's, and to its last known one while the host is down. */
export class HostedCatalog {
  readonly host: Host;
  readonly source: HostSettings['source'];
  readonly stripeKeyDigest: string;
  readonly #options: HostedCatalogOptions;
  /** Prices belong to one Stripe account and mode. */
  readonly #location: string;
  #inUse: Offering | undefined;

  private constructor(options: HostedCatalogOptions) {
    this.#options = options;
    this.host = options.host;
    this.source = options.hostSettings.source;
    this.stripeKeyDigest = shortDigest(options.settings.payments.stripe?.secret_key ?? '');
    this.#location = `${this.host.url} ${this.stripeKeyDigest}`;
  }

  /** Asks the host only if nothing is stored, or the config names a tier that is newer than what is. */
  static async open(options: HostedCatalogOptions): Promise<HostedCatalog> {
    const catalog = new HostedCatalog(options);
    const stored = await options.store.content.snapshot<Offering>(SNAPSHOT_ID, catalog.#location);
    if (stored && catalog.#fits(stored)) return catalog;
    const offering = await catalog.#read();
    catalog.#use(offering);
    await catalog.#keep(offering);
    return catalog;
  }

  watch(onChange: () => Promise<void>): Watching {
    return watchContent<Offering>({
      subject: "Ghost's list of tiers",
      every: this.source.refreshEvery,
      sharedAs: `${SNAPSHOT_ID} ${VERSION} ${shortDigest(this.#location)}`,
      read: (stopping) => this.#read(stopping),
      keep: (offering) => this.#keep(offering),
      use: (offering) => {
        this.#use(offering);
        return onChange();
      },
      store: this.#options.store,
      log: this.#options.log,
    });
  }

  #fits(stored: Offering): boolean {
    try {
      this.#apply(stored);
      return true;
    } catch {
      return false;
    }
  }

  /** Throws for an offering that the config does not fit, so that the last good one stays. */
  async #read(stopping?: AbortSignal): Promise<Offering> {
    const offering = await readOffering(this.host, this.#options.stripe, stopping);
    if (this.#inUse && JSON.stringify(offering) === JSON.stringify(this.#inUse)) return this.#inUse;
    this.#options.hostSettings.complete(offering);
    return offering;
  }

  #keep(offering: Offering): Promise<void> {
    return this.#options.store.content.saveSnapshot(SNAPSHOT_ID, this.#location, offering, Date.now());
  }

  #use(offering: Offering): void {
    if (offering === this.#inUse) return;
    for (const warning of this.#apply(offering)) this.#options.log.warn(warning);
    this.#inUse = offering;
  }

  /** In place, since every part of the server holds on to these objects. Gives the warnings. */
  #apply(offering: Offering): string[] {
    const { settings, hostSettings } = this.#options;
    const { settings: next, warnings } = hostSettings.complete(offering);
    const catalog = Object.assign(settings.publication.catalog, next.publication.catalog);
    Object.assign(settings.publication, next.publication, { catalog });
    Object.assign(settings.policy, next.policy);
    return warnings;
  }
}
