/** Codes that the registry of §14.4 lacks go under a reverse-DNS name, as §12.9 asks. */
export const START_AFRESH = 'org.open-membership.start_afresh';
export const QUOTA_EXCEEDED = 'org.open-membership.quota_exceeded';

const STATUS = {
  invalid_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  precondition_failed: 412,
  rate_limited: 429,
  internal_error: 500,
  unsupported_capability: 501,
  [START_AFRESH]: 410,
  [QUOTA_EXCEEDED]: 413,
};

/** The message is for the app's user. `details` join the code and the message in the answer. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly code: keyof typeof STATUS;
  readonly status: number;
  /** In seconds. */
  readonly retryAfter: number | undefined;
  readonly details: object;

  constructor(
    code: ApiError['code'],
    message: string,
    {
      status = STATUS[code],
      retryAfter,
      ...details
    }: { status?: number; retryAfter?: number; ref?: object; problems?: object[] } = {},
  ) {
    super(message);
    this.code = code;
    this.status = status;
    this.retryAfter = retryAfter;
    this.details = details;
  }
}
