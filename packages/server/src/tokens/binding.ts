import { type Proof, ProofRefused } from '@open-membership/credentials';
import type { Request } from 'express';
import { proofIn } from '../access/authorization.ts';
import { HttpError } from '../http/errors.ts';
import type { Services } from '../services.ts';
import type { Exchange } from './exchange.ts';
import type { TokenResponse } from './issue.ts';

/** For an endpoint that gives tokens: `answer` gets the DPoP proof to bind them to, if there is to be one. */
export async function exchangeAt(
  services: Services,
  request: Request,
  answer: (exchange: Exchange) => Promise<TokenResponse>,
): Promise<TokenResponse> {
  try {
    const now = Date.now();
    return await answer({ services, proof: await proofOfBinding(services, request, now), now });
  } catch (error) {
    // RFC 9449 §5: here it is a 400.
    throw error instanceof ProofRefused
      ? new HttpError('invalid_dpop_proof', error.message, { status: 400 })
      : error;
  }
}

/** Where DPoP is off, a proof is ignored and `token_type` tells the client so. */
async function proofOfBinding(services: Services, request: Request, now: number): Promise<Proof | undefined> {
  const { authMethods } = services.catalog;
  const isWanted = request.headers.dpop !== undefined || !authMethods.includes('bearer');
  return isWanted && authMethods.includes('dpop') ? proofIn(services, request, now) : undefined;
}
