import type { Log } from '@open-membership/core';
import { toHttpError } from '../http/errors.ts';

/** RFC 7644 §3.12. */
type ScimType =
  'invalidFilter' | 'invalidPath' | 'invalidSyntax' | 'invalidValue' | 'noTarget' | 'tooMany' | 'uniqueness';

export class ScimError extends Error {
  override readonly name = 'ScimError';
  readonly status: number;
  readonly scimType: ScimType | undefined;

  constructor(status: number, detail: string, scimType?: ScimType) {
    super(detail);
    this.status = status;
    this.scimType = scimType;
  }

  toJSON(): object {
    const { status, scimType, message: detail } = this;
    return {
      schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
      status: String(status),
      scimType,
      detail,
    };
  }
}

export function badRequest(scimType: ScimType, detail: string): ScimError {
  return new ScimError(400, detail, scimType);
}

export function toScimError(error: unknown, log: Log): ScimError {
  if (error instanceof ScimError) return error;
  const { status, message } = toHttpError(error, log);
  return new ScimError(status, message, status === 400 ? 'invalidSyntax' : undefined);
}
