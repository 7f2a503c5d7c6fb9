export * from './access/item-price.ts';
export * from './access/rule.ts';
export * from './access/terms.ts';
export { accessAt, boundariesOf, staysOpen } from './access/timeline.ts';
export * from './bundles/catalog.ts';
export * from './bundles/withdrawal.ts';
export * from './bytes.ts';
export * from './canonical-json.ts';
export * from './catalog/json.ts';
export * from './catalog/model.ts';
export * from './catalog/privacy.ts';
export * from './catalog/tiers.ts';
export * from './catalog/validate.ts';
export * from './catalog/vocabulary.ts';
export * from './content/feed.ts';
export * from './content/foreign.ts';
export * from './content/podcache.ts';
export * from './content/source.ts';
export * from './discovery.ts';
export { type Coverage, coverageOf, type EntitlementPolicy } from './entitlement/coverage.ts';
export * from './entitlement/entitlement.ts';
export * from './entitlement/facts.ts';
export * from './finding.ts';
export * from './groups/catalog.ts';
export { FEWEST_SEATS, type HeldSeat, MOST_SEATS, seatIn, seatsHeld } from './groups/seats.ts';
export * from './host.ts';
export * from './json.ts';
export * from './log.ts';
export * from './money.ts';
export * from './network-failure.ts';
export * from './private-urls.ts';
export {
  type DigestedFile,
  type FileDigest,
  filesToDigest,
  type SourceFile,
  withDigests,
} from './publishing/caching.ts';
export { fullCopy, type Occasion } from './publishing/copies.ts';
export { composeEdition, type Edition, type EditionFeed, type Entry } from './publishing/edition.ts';
export {
  type ItemIdentity,
  identifyNewItems,
  type LoadedSource,
  shortDigest,
} from './publishing/identity.ts';
export {
  describeFile,
  hasLogin,
  isInBucket,
  isLocalUrl,
  isPlaylistType,
  keyInFileName,
  type MediaFile,
} from './publishing/media.ts';
export * from './publishing/publication.ts';
export { RENEW_AUDIO_NAME } from './publishing/renew-item.ts';
export * from './publishing/view.ts';
export * from './redact.ts';
export * from './refusal.ts';
export * from './steps/slices.ts';
export * from './steps/steps.ts';
export * from './text/colour.ts';
export * from './text/decode.ts';
export * from './text/email.ts';
export * from './text/html.ts';
export * from './text/html-parser.ts';
export * from './text/locale.ts';
export * from './text/measure-json.ts';
export * from './text/scan-html.ts';
export * from './time.ts';
export * from './urls.ts';
export * from './value/addresses.ts';
export * from './vc/issuers.ts';
export * from './vc/vouchable.ts';
