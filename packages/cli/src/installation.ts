import { type Accounts, bundlesWorker, hostWorker, isHosted, newsWorker } from '@open-membership/accounts';
import type { Edition, Log } from '@open-membership/core';
import { type Credentials, openCredentials } from '@open-membership/credentials';
import { Outbox } from '@open-membership/mail';
import {
  type Billing,
  openBilling,
  rememberCatalog,
  startBilling,
  stopBilling,
} from '@open-membership/payments';
import { alertsWorker, invitationWorker, type Roster } from '@open-membership/roster';
import {
  createRequestListener,
  Library,
  type Listener,
  openPortcastSync,
  type Services,
} from '@open-membership/server';
import { openStore } from '@open-membership/store';
import type { Settings } from './config/settings.ts';
import { createHost, HostedCatalog } from './hosted-catalog.ts';
import { withMetrics } from './metrics.ts';
import { VERSION } from './package-files.ts';
import { type Clients, createProviders, createWallet } from './providers.ts';
import type { Shutdown } from './shutdown.ts';
import { createSources } from './sources.ts';

export interface Books {
  billing: Billing;
  credentials: Credentials;
  roster: Roster;
  hosted?: HostedCatalog;
}

export interface Installation extends Books {
  listener: Listener;
  edition: Edition;
}

/** Members and money, without content or background work: enough for a command beside a running server. */
export async function openBooks(
  settings: Settings,
  log: Log,
  shutdown: Shutdown,
  clients: Clients = {},
): Promise<Books> {
  const { publication, policy, mail, host: hostSettings } = settings;
  const store = await openStore(settings.database, log);
  shutdown.add(() => store.close());
  const credentials = await openCredentials(publication.catalog.provider, settings.keyFile, store, log);
  const { sealer } = credentials;
  const providers = await createProviders(settings, store, clients);
  const hosted =
    hostSettings &&
    (await HostedCatalog.open({
      settings,
      hostSettings,
      host: await createHost(hostSettings),
      stripe: providers.find(({ id }) => id === 'stripe'),
      store,
      log,
    }));
  const billing = await openBilling({
    ...settings.billing,
    publication,
    policy,
    store,
    sealer,
    log,
    outbox: mail && new Outbox({ settings: mail, store, sealer, log }),
    providers,
  });
  const roster: Roster = {
    ...billing,
    credentials,
    host: hosted?.host,
    stripeKeyDigest: hosted?.stripeKeyDigest,
    owners: settings.owners,
    sourceIds: settings.sources.map(({ id }) => id),
  };
  return { billing, credentials, roster, hosted };
}

/** Wires the parts together and starts their background work. Each part is left with `shutdown` to close. */
export async function startInstallation(
  settings: Settings,
  log: Log,
  shutdown: Shutdown,
  clients: Clients = {},
): Promise<Installation> {
  const { publication, policy, artworkFiles } = settings;
  const { billing, credentials, roster, hosted } = await openBooks(settings, log, shutdown, clients);
  const { store, outbox } = billing;
  const library = await Library.open({
    publication,
    sources: await createSources(settings),
    artworkFiles,
    store,
    log,
  });
  shutdown.add(() => library.close());
  const vc =
    publication.credentials &&
    (await import('@open-membership/credentials/vc')).openVerifiableCredentials(
      publication.credentials,
      roster,
    );
  const pseudonyms = vc && (await import('@open-membership/credentials/bbs')).openPseudonyms(vc, roster);
  shutdown.add(async () => pseudonyms?.close());
  const accounts: Accounts = Object.assign(roster, { vc });
  const tiers = hosted?.watch(async () => {
    await rememberCatalog(billing);
    await library.recompose();
  });
  shutdown.add(async () => tiers?.stop());
  await tiers?.start({ hasFallback: true });
  const workers = [
    await newsWorker(accounts),
    await bundlesWorker(accounts),
    await alertsWorker(roster),
    invitationWorker(roster),
    outbox?.worker,
    hosted && isHosted(accounts) ? await hostWorker(accounts, hosted.source.refreshEvery) : undefined,
  ].filter((worker) => worker !== undefined);
  shutdown.add(() => Promise.all([stopBilling(billing), ...workers.map((worker) => worker.stop())]));
  await startBilling(billing);
  for (const worker of workers) await worker.start();
  if (!outbox && publication.catalog.offers.length > 0)
    log.warn('The config has no "mail", so members get no welcome and cannot sign in to their account.');
  const services: Services = {
    catalog: publication.catalog,
    policy,
    library,
    store,
    credentials,
    vc,
    pseudonyms,
    billing,
    accounts,
    roster,
    wallet: await createWallet(settings),
    onHostChange: () => {
      tiers?.hurry();
      if (hosted) library.hurry(hosted.source.id);
    },
    log,
    settings: {
      productVersion: VERSION,
      media: settings.media,
      proxies: settings.listen.proxies,
      brand: settings.brand,
      portcast: settings.portcast,
      signInsPerMinute: settings.limits.sign_ins_per_minute,
      presentationsPerMinute: settings.limits.presentations_per_minute,
      checkoutsPerMinute: settings.limits.checkouts_per_minute,
      grantSecret: settings.payments.custom?.secret,
    },
  };
  const portcastSync = await openPortcastSync(services);
  shutdown.add(async () => portcastSync?.worker.stop());
  await portcastSync?.worker.start();
  const listener = createRequestListener({ ...services, portcastSync });
  const measured = { catalog: publication.catalog, store, library, log };
  return {
    listener: await withMetrics(listener, settings, measured, shutdown),
    edition: library.edition,
    billing,
    credentials,
    roster,
  };
}
