import ipaddr from 'ipaddr.js';

/** Whether the URL names this machine. It asks no name server. */
export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Whether the URL is written with a private address, or a name that nobody on the internet can own. */
export function isLocal({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|[\].]$/g, '');
  if (ipaddr.isValid(host)) return isPrivateAddress(host);
  return !host.includes('.') || /\.(localhost|local|internal|home\.arpa|test)$/.test(host);
}

/** Any IP address but an ordinary one on the internet: also those that can wrap a private one. */
export function isPrivateAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  const isGlobal = parsed.kind() === 'ipv4' || parsed.match(ipaddr.parseCIDR('2000::/3'));
  return !isGlobal || parsed.range() !== 'unicast';
}
