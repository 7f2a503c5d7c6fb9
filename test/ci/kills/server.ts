import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { launch } from '../../support/command.ts';

const MOLLIE_AT_SANDBOX = fileURLToPath(new URL('./mollie-at-sandbox.cjs', import.meta.url));

/** The built server, as one process after another. */
export class Server {
  #events = new EventEmitter().setMaxListeners(0);
  #process;
  #port;

  /** Answers once the process has ended. */
  run(config, sandboxUrl) {
    const env = {
      NODE_OPTIONS: `--require ${JSON.stringify(MOLLIE_AT_SANDBOX)}`,
      MOLLIE_SANDBOX: sandboxUrl,
    };
    const { child, output, exited } = launch(['serve', '--config', config, '--port', '0'], { env });
    this.#process = child;
    child.stderr.on('data', () => {
      if (child.killed) return;
      this.#port ??= /Serving \S+ on 127\.0\.0\.1:(\d+)\D/.exec(output.stderr)?.[1];
      if (this.#port) this.#events.emit('listening');
    });
    return exited;
  }

  /** Waits until a process listens. */
  async port() {
    while (!this.#port) await once(this.#events, 'listening');
    return this.#port;
  }

  kill() {
    this.#port = undefined;
    this.#process.kill('SIGKILL');
  }
}
