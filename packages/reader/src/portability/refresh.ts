import { holdingIn, isTokens, nameOf, tokensOf } from '../access/holdings.ts';
import { memberTokens } from '../access/tokens.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { hostOf } from '../publisher/origins.ts';
import { contextFor } from '../publisher/reach.ts';
import type { Portable } from './records.ts';

/** Portability §10: the record with new tokens, or undefined where the member has disconnected this reader. */
export async function refreshed(
  context: ReaderContext,
  portable: Portable,
  warnings: string[],
): Promise<Portable | undefined> {
  if (portable.kind === 'gift') return portable;
  const name = nameOf(portable.record);
  const newest = async () => holdingIn(await context.file.read(), name);
  if (tokensOf(portable.record)) {
    try {
      await memberTokens(contextFor(context, name.issuer), name)(tokensOf(await newest())?.access_token);
    } catch (error) {
      if (!(error instanceof ReaderError) || error.code === 'bad_state') throw error;
      const isEnded =
        isTokens(portable.record.credential) && ['sign_in_needed', 'revoked'].includes(error.code);
      warnings.push(
        `${hostOf(name.issuer)} ${isEnded ? 'is left out' : 'goes with the tokens that it had'}. ${error.message}`,
      );
      if (isEnded) return undefined;
    }
  }
  // Another process, such as the bridge, may have renewed it while the passphrase was typed.
  const { credential, second_credential, account, entitlements, updated_at } = await newest();
  const renewable = Object.entries({ credential, second_credential, account, entitlements, updated_at });
  const changes = Object.fromEntries(renewable.filter(([field]) => field in portable.record));
  return { ...portable, record: { ...portable.record, ...changes } } as Portable;
}
