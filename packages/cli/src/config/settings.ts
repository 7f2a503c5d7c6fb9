import { extname, resolve } from 'node:path';
import {
  type EntitlementPolicy,
  type FeedDefinition,
  type GatingRule,
  type Publication,
  readableOn,
} from '@open-membership/core';
import type { MailSettings } from '@open-membership/mail';
import type { BillingSettings } from '@open-membership/payments';
import type { Brand, MediaSettings, PortcastSettings } from '@open-membership/server';
import { isPostgresUrl } from '@open-membership/store';
import { credentialTermsOf } from '../vc/config.ts';
import { brandOf } from './brand.ts';
import { catalogOf, tiersIncludedIn } from './catalog.ts';
import type { HostSettings } from './hosted.ts';
import { mediaRulesOf, mediaSettingsOf } from './media.ts';
import { podcacheTermsOf } from './podcache.ts';
import { portcastSettingsOf } from './portcast.ts';
import type { Config } from './schema.ts';
import { type SourceSettings, sourceOf } from './sources.ts';
import { FIRST_NAME, isWebUrl, localeOf } from './values.ts';

/** A config with its defaults filled in and its paths made absolute. */
export interface Settings {
  publication: Publication;
  policy: EntitlementPolicy;
  sources: SourceSettings[];
  /** By the feed's name. */
  artworkFiles: Record<string, string>;
  payments: Config['payments'];
  billing: BillingSettings;
  /** Each offer's page in the publisher's own shop, by the offer's id. */
  shopPages: Map<string, string>;
  mail?: MailSettings;
  owners: string[];
  brand: Brand;
  limits: Config['limits'];
  media: MediaSettings;
  portcast?: PortcastSettings;
  database: string;
  keyFile: string;
  listen: Config['listen'];
  metrics: Config['metrics'];
  /** Present where tiers and members come from a site. Until it has been asked, the catalog is incomplete. */
  host?: HostSettings;
}

export function settingsOf(config: Config, folder: string): Settings {
  const sources = (config.sources ?? [config.source ?? []].flat()).map((source) => sourceOf(source, folder));
  const feeds = (config.feeds ?? [{}]).map((feed) => feedOf(feed, config, sources));
  const artworkFiles: Record<string, string> = {};
  for (const feed of feeds) {
    if (feed.image === undefined || isWebUrl(feed.image)) continue;
    artworkFiles[feed.name] = resolve(folder, feed.image);
    feed.image = `file:///artwork${extname(feed.image)}`;
  }
  const { policy, grace_hours, retry_days } = config.revocation;
  return {
    publication: {
      name: config.title,
      locale: config.locale ?? localeOf(config.language ?? 'en') ?? 'en',
      catalog: catalogOf(config),
      hasSignIn: config.mail !== undefined,
      usesStripeEntitlements: config.payments.stripe?.entitlements,
      itemPrice: config.payments.lightning?.price,
      credentials: credentialTermsOf(config),
      includedTiers: Object.fromEntries(config.tiers.map(({ id }) => [id, tiersIncludedIn(id, config)])),
      rules: config.rules.map(ruleOf),
      feeds,
      podcache: podcacheTermsOf(config),
      ...mediaRulesOf(config, sources),
    },
    policy: {
      revocation: policy,
      graceHours: grace_hours,
      retryDays: retry_days,
      aggregators: config.bundled_from.map(({ url }) => url),
      freeTiers: config.tiers.filter(({ free }) => free).map(({ id }) => id),
    },
    sources,
    artworkFiles,
    payments: config.payments,
    billing: billingOf(config),
    shopPages: new Map(
      config.offers.flatMap(({ id, checkout }) => (checkout.custom ? [[id, checkout.custom]] : [])),
    ),
    mail: mailOf(config),
    owners: config.owners ?? [],
    brand: brandOf(
      config.brand,
      folder,
      Object.entries(artworkFiles).find(([name]) => name === feeds[0]?.name)?.[1],
    ),
    limits: config.limits,
    media: mediaSettingsOf(config),
    portcast: portcastSettingsOf(config),
    database: isPostgresUrl(config.database) ? config.database : resolve(folder, config.database),
    keyFile: resolve(folder, config.keys),
    listen: config.listen,
    metrics: config.metrics,
  };
}

function billingOf({ tiers, seller, payments }: Config): BillingSettings {
  return {
    products: tiers.flatMap(({ id: tier, products }) =>
      (['stripe', 'mollie'] as const).flatMap((psp) =>
        (products?.[psp] ?? []).map((id) => ({ psp, id, tier })),
      ),
    ),
    seller: { details: seller.details, taxId: seller.tax_id, taxRate: seller.tax_rate },
    reconcileEvery: payments.reconcile_every,
  };
}

function mailOf({ mail, title, brand }: Config): MailSettings | undefined {
  return (
    mail && {
      smtpUrl: mail.smtp,
      from: { name: mail.from.name || title, address: mail.from.address },
      replyTo: mail.reply_to?.address,
      letterhead: { name: title, accent: readableOn(brand.accent, '#ffffff') },
    }
  );
}

function feedOf(
  feed: NonNullable<Config['feeds']>[number],
  config: Config,
  sources: SourceSettings[],
): FeedDefinition {
  return {
    name: feed.name ?? FIRST_NAME,
    sources: [...new Set(feed.sources ?? sources.map(({ id }) => id))],
    categories: feed.category,
    title: feed.title ?? config.title,
    description: feed.description ?? config.description,
    link: feed.link ?? config.link,
    language: feed.language ?? config.language,
    author: feed.author ?? config.author,
    image: feed.image ?? config.image,
  };
}

function ruleOf(rule: Config['rules'][number]): GatingRule {
  return {
    source: rule.source,
    categories: rule.category,
    titles: rule.title,
    episodeTypes: rule.episode_type,
    newerThan: rule.newer_than,
    olderThan: rule.older_than,
    newest: rule.newest,
    access: {
      level: rule.access ?? 'preview',
      tiers: rule.tier ?? [],
      features: rule.feature ?? [],
      groups: rule.group ?? [],
      ...(rule.scope && { scope: rule.scope }),
    },
  };
}
