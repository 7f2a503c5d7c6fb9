export type ReaderErrorCode =
  | 'invalid_input'
  | 'not_found'
  | 'unreachable'
  | 'bad_answer'
  | 'refused'
  | 'not_entitled'
  | 'sign_in_needed'
  | 'revoked'
  | 'unsupported'
  | 'bad_state';

/** Every failure that the reader expects. The message is for the subscriber, and holds no secret. */
export class ReaderError extends Error {
  override readonly name = 'ReaderError';
  readonly code: ReaderErrorCode;

  constructor(code: ReaderErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
