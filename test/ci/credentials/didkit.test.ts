import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { buyCredential, openIssuer } from '../../credentials/support.ts';
import { ROOT } from '../../support/command.ts';

const FOLDER = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
  'open-membership/didkit/dist/didkit',
);

test('DIDKit verifies our EdDSA credential, by our DID document and our published context', async () => {
  const didkit = await import(join(FOLDER, 'didkit_wasm.js'));
  didkit.initSync({ module: readFileSync(join(FOLDER, 'didkit_wasm_bg.wasm')) });
  const shop = await openIssuer();
  const { credential } = await buyCredential(shop);

  // did:web means HTTPS, which the test's server lacks. Nothing else may be fetched.
  const realFetch = fetch;
  const didUrl = `${shop.url}/.well-known/did.json`;
  const fetched = vi.spyOn(globalThis, 'fetch').mockImplementation(async ({ url }) => {
    if (url.replace('https:', 'http:') !== didUrl) throw new Error(`DIDKit asked for ${url}`);
    return realFetch(didUrl);
  });
  onTestFinished(() => fetched.mockRestore());
  const contexts = JSON.stringify({
    [credential['@context'][1]]: readFileSync(join(ROOT, 'spec/vc-v1.jsonld'), 'utf8'),
  });
  const verify = async (document) =>
    JSON.parse(await didkit.verifyCredential(JSON.stringify(document), '{"checks":["proof"]}', contexts));

  expect(await verify(credential)).toEqual({ checks: ['proof'], warnings: [], errors: [] });
  expect(fetched).toHaveBeenCalled();
  const changed = { ...credential, credentialSubject: { ...credential.credentialSubject, tier: 'founding' } };
  expect((await verify(changed)).errors.join()).toMatch(/signature/i);
});
