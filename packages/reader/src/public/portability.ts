/** A function is called only when a passphrase is needed. It is never stored. */
export type Passphrase = string | (() => string | Promise<string>);

/** One record of a portability file. It holds no secret. */
export interface PortableEntry {
  kind: 'membership' | 'bundle' | 'gift';
  /** A membership's provider, a bundle's aggregator, or the origin at which a gift is redeemed. */
  publisher: string;
  /** Such as `url-token`, `dpop` or `OM-VC-SD`. */
  method?: string;
  /** The publishers in a bundle. */
  audience?: string[];
}

export interface ExportOptions {
  passphrase?: Passphrase;
  /** Feeds' names, or the URLs of providers and aggregators, to leave out. */
  exclude?: string[];
  /** Add an Ed25519 signature by this reader's own key. */
  sign?: boolean;
  /** Replace a file of the same name. */
  overwrite?: boolean;
  /** Once the file is written, forget here what went into it. */
  move?: boolean;
  /** Sees what will be written, and may decline. A plain file needs it. */
  confirm?(preview: ExportSummary): boolean | Promise<boolean>;
}

export interface ExportSummary {
  encryption: 'age' | 'jwe' | 'none';
  entries: PortableEntry[];
  /** Show these to the subscriber. */
  warnings: string[];
}

export interface ImportOptions {
  passphrase?: Passphrase;
  /**
   * Gives those of the preview's entries to which the subscriber agrees. No publisher has been asked yet.
   * By default, they are the ones to `add`.
   */
  choose?(preview: ImportPreview): ProposedEntry[] | Promise<ProposedEntry[]>;
}

export interface ImportPreview {
  /** These three are the file's own claims. */
  exportedAt: string;
  reader?: string;
  displayName?: string;
  entries: ProposedEntry[];
  warnings: string[];
}

export interface ProposedEntry extends PortableEntry {
  /** `replace`: the file's is newer than the one here. `merge`: it is not, and only adds receipts or entitlements. */
  action: 'add' | 'replace' | 'merge';
}

export interface ImportResult extends PortableEntry {
  /**
   * `unchanged`: the reader has it already. `skipped`: it was not agreed to. `postponed`: the publisher gave no
   * answer, so import the file again later. `failed`: it is not valid, or the publisher refused it.
   */
  status: 'imported' | 'replaced' | 'merged' | 'unchanged' | 'skipped' | 'postponed' | 'failed';
  message?: string;
}

export interface ImportReport {
  /** False if any result is `postponed` or `failed`. */
  ok: boolean;
  results: ImportResult[];
  warnings: string[];
}

export interface Portability {
  /** The path's ending chooses the format: `.ommem.age`, `.ommem.jwe`, or `.ommem` for a plain file. */
  exportMemberships(path: string, options?: ExportOptions): Promise<ExportSummary>;
  /** Throws for a fault of the whole file, and then imports nothing. */
  importMemberships(path: string, options?: ImportOptions): Promise<ImportReport>;
}
