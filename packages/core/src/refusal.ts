export type RefusalCode =
  | 'invalid_request'
  | 'not_found'
  | 'unknown_offer'
  | 'unsupported_psp'
  | 'unknown_price'
  | 'unsupported_currency'
  | 'already_subscribed'
  | 'no_billing'
  | 'not_changeable'
  | 'quote_expired'
  | 'group_full'
  | 'not_entitled'
  | 'invalid_challenge'
  | 'invalid_presentation'
  | 'untrusted_issuer'
  | 'wrong_audience'
  | 'credential_expired'
  | 'credential_revoked'
  | 'issuer_unavailable'
  | 'commitment_pinned'
  | 'pseudonym_required'
  | 'not_giftable'
  | 'unknown_gift'
  | 'gift_redeemed'
  | 'gift_void'
  | 'gift_not_transferable'
  | 'idempotency_conflict'
  | 'member_deleted'
  | 'invalid_preimage'
  | 'preimage_for_other_item'
  | 'too_many_invoices'
  | 'rate_limited'
  | 'mail_unavailable'
  | 'temporarily_unavailable'
  | 'link_expired'
  | 'address_taken'
  | 'wrong_browser';

/** A request that cannot be met as it stands. The message is for the person who made it. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string) {
    super(message);
    this.code = code;
  }
}
