const CAUSES: Record<string, string> = {
  ENOTFOUND: 'the host name is unknown; check the address',
  ECONNREFUSED: 'the connection was refused; check the address and that the server is up',
  ECONNRESET: 'the connection broke off',
  UND_ERR_SOCKET: 'the connection broke off',
};

/** The system's code for a failure, such as ENOENT. Its message is not used, since that may quote a URL. */
export function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : codeOf(error.cause);
}

/** Why a request brought no answer, in words for the publisher. */
export function networkFailureOf(error: unknown): string {
  const code = codeOf(error) ?? 'a network error';
  return CAUSES[code] ?? `the request failed with ${code}`;
}
