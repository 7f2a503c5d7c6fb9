import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands on loopback before a server of the test's own, and fails as networks do. `url` is that server's, through it. */
export async function proxyBefore(target) {
  const { hostname, port } = new URL(target);
  const links = new Set();
  /** Given what a client sends: `pass`, `swallow`, `reset`, or `lose the answer`. */
  let fateOf = () => 'pass';

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const far = connect({ host: hostname, port: Number(port), noDelay: true });
    const link = {
      fate: 'pass',
      cut() {
        links.delete(link);
        if (!near.destroyed) near.resetAndDestroy();
        far.destroy();
      },
    };
    links.add(link);
    near.on('data', (bytes) => {
      if (link.fate === 'pass') link.fate = fateOf(bytes.toString('latin1'));
      if (link.fate === 'reset') link.cut();
      else if (link.fate !== 'swallow') far.write(bytes);
    });
    far.on('data', (bytes) => {
      if (link.fate === 'pass') near.write(bytes);
      else if (link.fate === 'lose the answer') link.cut();
    });
    // Not even a goodbye gets through a silent link.
    const passOnEnd = (to) => () => link.fate !== 'swallow' && to.end();
    near.on('end', passOnEnd(far)).on('error', passOnEnd(far));
    far.on('end', passOnEnd(near)).on('error', passOnEnd(near));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const ownPort = server.address().port;
  const cutAll = () => {
    for (const link of links) link.cut();
  };
  const refuse = () => {
    server.close();
    cutAll();
  };
  onTestFinished(refuse);

  return {
    url: Object.assign(new URL(target), { port: ownPort }).href,
    refuse,
    decide(fate) {
      fateOf = fate;
    },
    /** As after a failover: the connections that exist lead nowhere, and new ones work. */
    strand() {
      for (const link of links) link.fate = 'swallow';
    },
    async mend() {
      fateOf = () => 'pass';
      for (const link of links) if (link.fate !== 'pass') link.cut();
      if (!server.listening) await once(server.listen(ownPort, '127.0.0.1'), 'listening');
    },
  };
}
