import { hasOAuth, PATHS } from '@open-membership/core';
import { DPOP_ALGORITHMS, SCOPES } from '@open-membership/credentials';
import type { Services } from '../services.ts';
import { offeredScopes, syncScopes } from './scopes.ts';

/** RFC 8414. */
export function authorizationServerMetadata(services: Services): object {
  const { provider, authMethods } = services.catalog;
  return {
    issuer: provider,
    authorization_endpoint: provider + PATHS.authorize,
    token_endpoint: provider + PATHS.token,
    registration_endpoint: provider + PATHS.register,
    revocation_endpoint: provider + PATHS.revoke,
    jwks_uri: provider + PATHS.jwks,
    scopes_supported: offeredScopes(services),
    response_types_supported: ['code'],
    response_modes_supported: ['query'],
    grant_types_supported: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_methods_supported: ['none'],
    revocation_endpoint_auth_methods_supported: ['none'],
    code_challenge_methods_supported: ['S256'],
    authorization_response_iss_parameter_supported: true,
    dpop_signing_alg_values_supported: authMethods.includes('dpop') ? DPOP_ALGORITHMS : undefined,
  };
}

/** RFC 9728. All that is below the provider's URL is protected alike. */
export function protectedResourceMetadata(services: Services, resource: string): object {
  const { publication } = services.library.edition;
  const { provider, authMethods, tokenEndpoint } = publication.catalog;
  const hasDpop = authMethods.includes('dpop');
  return {
    resource,
    resource_name: publication.name,
    authorization_servers: hasOAuth(publication) ? [provider] : undefined,
    scopes_supported: tokenEndpoint && [...SCOPES, ...syncScopes(services)],
    bearer_methods_supported: tokenEndpoint === undefined ? [] : ['header'],
    dpop_signing_alg_values_supported: hasDpop ? DPOP_ALGORITHMS : undefined,
    dpop_bound_access_tokens_required: hasDpop && !authMethods.includes('bearer'),
  };
}
