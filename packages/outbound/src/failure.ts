/** No usable answer came. The message gives the cause, and not the URL, which may be a secret. */
export class OutboundFailure extends Error {
  override readonly name = 'OutboundFailure';
  readonly kind: 'unreachable' | 'timed_out' | 'cancelled' | 'too_large' | 'bad_url' | 'private_address';

  constructor(kind: OutboundFailure['kind'], message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}
