// Preloaded into what tests spawn. No config leads Mollie's SDK to the sandbox, and whatever Ghost's says,
// it looks up members' locations and sends webmentions.
const dns = require('node:dns');
const net = require('node:net');
const { syncBuiltinESMExports } = require('node:module');

const ALLOWED = new Set(['127.0.0.1', '::1', 'localhost']);

const refusal = (host, code) =>
  Object.assign(new Error(`${host} is refused: this process is kept on loopback.`), { code });

// TCP and TLS, and so fetch and http, all connect through this.
const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...args) {
  const [options] = Array.isArray(args[0]) ? args[0] : net._normalizeArgs(args);
  const host = options.path || options.host || 'localhost';
  if (ALLOWED.has(host)) return connect.apply(this, args);
  // As after a real attempt, so that a write waits for the error and does not raise its own.
  this.connecting = true;
  setImmediate(() => this.destroy(refusal(host, 'ECONNREFUSED')));
  return this;
};

const failByCallback = (host, ...rest) => process.nextTick(rest.at(-1), refusal(host, 'ENOTFOUND'));
const failByPromise = (host) => Promise.reject(refusal(host, 'ENOTFOUND'));

for (const [api, fail] of [
  [dns, failByCallback],
  [dns.promises, failByPromise],
]) {
  const { lookup } = api;
  api.lookup = Object.assign((host, ...rest) => (ALLOWED.has(host) ? lookup : fail)(host, ...rest), lookup);
  // These ask a name server even about localhost.
  const queries = Object.keys(api).filter((name) => /^(resolve|reverse|lookupService)/.test(name));
  for (const name of queries) {
    api[name] = fail;
    if (name in api.Resolver.prototype) api.Resolver.prototype[name] = fail;
  }
}
syncBuiltinESMExports();
