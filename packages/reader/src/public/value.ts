/** A whole number of a currency's smallest unit: cents, or `sats`. */
export interface ValueAmount {
  amount: number;
  currency: string;
}

export interface ValueShare {
  psp: string;
  account: string;
  name?: string;
  /** A fee comes on top of what was asked for. */
  fee: boolean;
  amount: number;
}

/** Who is owed what. The shares that are not fees add up to exactly what was asked for. */
export interface ValuePlan {
  currency: string;
  /** With the fees. */
  total: number;
  shares: ValueShare[];
}

/** Keeps the fractions between calls, so that a small share is paid late and never lost. */
export interface ValueStream {
  /** What playing from one position to another adds, in seconds from the item's start. */
  played(from: number, to: number): ValuePlan;
}

/** The `om:value` of an item, or else of its feed. */
export interface ValueTerms {
  type: 'tip' | 'streaming' | 'both';
  suggested?: ValueAmount;
  unit: 'minute' | 'second' | 'item';
  /** The default is the suggested amount. With `at`, the time split at that second applies. */
  tip(amount?: ValueAmount, at?: number): ValuePlan;
  /** For each `unit`. The default is the suggested amount. */
  stream(rate?: ValueAmount): ValueStream;
  /**
   * Pays a plan in sats. A share that fails does not stop the others. Given the same share objects again, it tries
   * only the `unpaid` ones, and repeats its answer for the rest.
   */
  pay(plan: ValuePlan, wallet: LightningWallet): Promise<ValuePayment[]>;
}

/** The caller's wallet. Each call resolves once the payment is made. */
export interface LightningWallet {
  /** A BOLT 11 invoice, which has been checked to ask for exactly `sats`. */
  payInvoice(invoice: string, sats: number): Promise<unknown>;
  /** Without it, a recipient that is a node's public key cannot be paid. */
  keysend?(nodeKey: string, sats: number): Promise<unknown>;
}

export interface ValuePayment {
  share: ValueShare;
  /** `unpaid`: the wallet was not asked. `failed`: it threw, so ask it before you pay again. */
  status: 'paid' | 'unpaid' | 'failed';
  reason?: string;
}
