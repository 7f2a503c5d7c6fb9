import type { Accounts } from '@open-membership/accounts';
import type { Catalog, EntitlementPolicy, Log } from '@open-membership/core';
import type { Credentials } from '@open-membership/credentials';
import type { Pseudonyms } from '@open-membership/credentials/bbs';
import type { VerifiableCredentials } from '@open-membership/credentials/vc';
import type { Billing } from '@open-membership/payments';
import type { Wallet } from '@open-membership/payments/lightning';
import type { PortcastApi } from '@open-membership/portcast';
import type { Roster } from '@open-membership/roster';
import type { Store } from '@open-membership/store';
import type { Library } from './content/library.ts';
import type { MediaSettings } from './media/settings.ts';
import type { Brand } from './pages/brand.ts';
import type { PortcastSettings } from './portcast/settings.ts';

/** What the routes work with. */
export interface Services {
  catalog: Catalog;
  policy: EntitlementPolicy;
  library: Library;
  store: Store;
  credentials: Credentials;
  /** Absent where `vc-presentation` is off. */
  vc?: VerifiableCredentials;
  /** Present with `vc`, since every publisher takes a pseudonym. */
  pseudonyms?: Pseudonyms;
  billing: Billing;
  accounts: Accounts;
  roster: Roster;
  /** Absent where nothing is sold by Lightning. */
  wallet?: Wallet;
  /** Absent where members do not sync their listening with us. */
  portcastSync?: PortcastApi;
  /** Called when the host says that its posts, tiers or settings have changed. */
  onHostChange?: () => void;
  log: Log;
  settings: ServerSettings;
}

export interface ServerSettings {
  /** It goes into ETags, since a new version may write the same feed differently. */
  productVersion: string;
  /** How many reverse proxies stand before us, or their networks. Absent: those with private addresses. */
  proxies?: number | string[];
  media: MediaSettings;
  brand: Brand;
  portcast?: PortcastSettings;
  checkoutsPerMinute: number;
  signInsPerMinute: number;
  presentationsPerMinute: number;
  /** With which the publisher's own shop signs its calls. */
  grantSecret?: string;
}
