// The words that a feed and a discovery document may both use.

export const AUTH_METHODS = ['url-token', 'http-basic', 'bearer', 'dpop', 'vc-presentation'];
export const PSPS = ['stripe', 'mollie', 'paypal', 'adyen', 'paddle', 'lightning', 'custom'];
export const POLICIES = ['prospective-only', 'chargeback-revocation', 'full-revocation'];
export const PRIVACY_LEVELS = ['standard', 'pseudonymous', 'pseudonymous-required'];
export const GROUP_KINDS = ['company', 'family', 'institution', 'custom'];
export const GROUP_ADMINS = ['self-managed', 'publisher-managed'];
export const ENFORCEMENTS = ['advisory', 'soft', 'hard'];
export const DETECTIONS = ['client-id', 'dpop-key', 'both'];

export function takesTokenEndpoint(authMethods: string[]): boolean {
  return authMethods.includes('bearer') || authMethods.includes('dpop');
}
