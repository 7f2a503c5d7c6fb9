export interface PortcastSettings {
  /** Without it, the account page still offers the file. */
  syncs: boolean;
  sendsWebhooks: boolean;
  allowsPrivateWebhooks: boolean;
  /** In bytes, for each member. */
  quota: number;
}
