export { isLocal, isLoopback, isPrivateAddress } from './addresses.ts';
export { OutboundFailure } from './failure.ts';
export { publicOnlyFetch } from './public-only.ts';
export { type Answer, type Credential, type RequestOptions, request } from './request.ts';
