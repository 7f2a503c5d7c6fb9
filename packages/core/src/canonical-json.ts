import canonicalize from 'canonicalize';

/** RFC 8785. The package is CommonJS, and its types say otherwise. */
export const canonicalJson = canonicalize as unknown as (value: unknown) => string;
