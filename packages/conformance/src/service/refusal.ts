const STATUSES = {
  invalid_request: 400,
  cross_site_request: 403,
  private_address: 403,
  sandbox_not_allowed: 403,
  not_found: 404,
  request_too_large: 413,
  rate_limited: 429,
  server_error: 500,
  busy: 503,
};

/** Why the service gives no report. The message is for whoever asked. */
export class Refusal extends Error {
  readonly code: keyof typeof STATUSES;
  readonly status: number;

  constructor(code: Refusal['code'], message: string) {
    super(message);
    this.code = code;
    this.status = STATUSES[code];
  }
}

/** Also for what Express's body parsers throw. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { status } = Object(error);
  if (status === 413) return new Refusal('request_too_large', 'A request may have 16 KB.');
  if (status >= 400 && status < 500)
    return new Refusal('invalid_request', 'The body is neither JSON nor a form.');
  return new Refusal('server_error', 'The checker itself failed.');
}
