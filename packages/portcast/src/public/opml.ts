import type { CredentialOptions } from './credentials.ts';
import type { PortcastDocument } from './document.ts';

export interface ReadOpmlOptions {
  /** Your app. The default is `open-membership`. */
  generator?: PortcastDocument['generator'];
  /** Is told of each entry that is left out. */
  onWarning?: (message: string) => void;
}

export interface WriteOpmlOptions extends CredentialOptions {
  /** Is told of each followed show that is left out. */
  onWarning?: (message: string) => void;
}
