import type { Log } from '@open-membership/core';
import type { Sealer, Store } from '@open-membership/store';
import type { Request } from 'express';

export const PORTCAST_SCOPES = ['portcast.read', 'portcast.write', 'portcast.history'] as const;
export type PortcastScope = (typeof PORTCAST_SCOPES)[number];

export const API_PATH = '/portcast/v1';
export const MEDIA_TYPE = 'application/vnd.portcast+json';
export const MEGABYTE = 1024 * 1024;

export interface PortcastCaller {
  listenerId: string;
  /** Scopes that are not PortCast's are ignored. */
  scopes: readonly string[];
  /** Where apps can be told apart, each sees only its own webhooks. */
  appId?: string;
}

export interface PortcastRefusal {
  refusal: 'unauthorized' | 'forbidden';
  message: string;
  /** The `WWW-Authenticate` header of a 401. The default is `Bearer`. */
  challenge?: string;
}

export interface PortcastLimits {
  /** Of a body sent to `import` or `episodes`. */
  uploadBytes: number;
  /** Of all that one listener keeps. */
  storedBytes: number;
  /** For each listener. */
  requestsPerMinute: number;
  /** Milliseconds of writing and exporting, likewise. */
  workPerMinute: number;
}

export const DEFAULT_LIMITS: PortcastLimits = {
  uploadBytes: 64 * MEGABYTE,
  storedBytes: 128 * MEGABYTE,
  requestsPerMinute: 1200,
  workPerMinute: Infinity,
};

export interface WebhookSettings {
  /** Keeps each webhook's URL and secret out of the database's plain text. */
  sealer: Pick<Sealer, 'seal' | 'openStored'>;
  /** Lets webhooks go to private addresses, and there over plain HTTP. */
  allowPrivate?: boolean;
}

export interface PortcastApiOptions {
  store: Store;
  /** The public URL at which the router is mounted. The endpoints are under its `/portcast/v1`. */
  baseUrl: string;
  authenticate(
    request: Request,
  ): PortcastCaller | PortcastRefusal | Promise<PortcastCaller | PortcastRefusal>;
  /** The `auth` of the discovery document. The default is `{ type: 'bearer' }`. */
  auth?: { type: string; [other: string]: unknown };
  /** Without this, the capability is off. */
  webhooks?: WebhookSettings;
  limits?: Partial<PortcastLimits>;
  log?: Log;
}
