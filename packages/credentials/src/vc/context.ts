import { contexts } from '@digitalbazaar/credentials-context';

export const VC_CONTEXT_URL = 'https://www.w3.org/ns/credentials/v2';
export const OM_CONTEXT_URL = 'https://purl.org/rss/modules/membership/vc/v1';

const OM = 'https://purl.org/rss/modules/membership/vc#';

/** Exactly as VC 2.0 has them, since it protects these terms. */
const instant = (term: string): object => ({
  '@id': `https://www.w3.org/2018/credentials#${term}`,
  '@type': 'http://www.w3.org/2001/XMLSchema#dateTime',
});

/** Signatures are made over what these terms expand to, so none may ever change. Its copy is spec/vc-v1.jsonld. */
export const OM_CONTEXT = {
  '@context': {
    '@protected': true,
    OpenMembershipCredential: `${OM}OpenMembershipCredential`,
    OMMembershipCredential: `${OM}OpenMembershipCredential`,
    publisher: { '@id': `${OM}publisher`, '@type': '@id' },
    tier: `${OM}tier`,
    feature: { '@id': `${OM}feature`, '@container': '@set' },
    validFrom: instant('validFrom'),
    validUntil: instant('validUntil'),
    group: { '@id': `${OM}group`, '@type': '@id' },
    kind: `${OM}kind`,
    orgId: `${OM}orgId`,
    orgName: `${OM}orgName`,
    seatId: `${OM}seatId`,
    transferable: `${OM}transferable`,
    audience: { '@id': `${OM}audience`, '@type': '@id', '@container': '@set' },
    bundleId: `${OM}bundleId`,
    subject_pseudonym: `${OM}subjectPseudonym`,
  },
};

export const KNOWN_CONTEXTS: ReadonlyMap<string, object> = new Map([
  [VC_CONTEXT_URL, contexts.get(VC_CONTEXT_URL) as object],
  [OM_CONTEXT_URL, OM_CONTEXT],
]);

export type DocumentLoader = (
  url: string,
) => Promise<{ contextUrl: null; documentUrl: string; document: object }>;

/** Knows the two contexts and the documents that it is given, by their `id`. It never uses the network. */
export function offlineLoader(...documents: { id: string }[]): DocumentLoader {
  return async (url) => {
    const document = KNOWN_CONTEXTS.get(url) ?? documents.find(({ id }) => id === url);
    if (!document) throw new Error(`${url} is not known, and is never fetched.`);
    return { contextUrl: null, documentUrl: url, document };
  };
}
