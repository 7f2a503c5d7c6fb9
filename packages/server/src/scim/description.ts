import type { JsonObject } from '@open-membership/core';
import { LARGEST_PAGE } from './resources.ts';
import { type Attribute, RESOURCE_TYPES } from './schemas.ts';

// What the endpoint says of itself: RFC 7643 §5 to §7.

const CORE = 'urn:ietf:params:scim:schemas:core:2.0';

export function serviceProviderConfig(baseUrl: string): JsonObject {
  return {
    schemas: [`${CORE}:ServiceProviderConfig`],
    patch: { supported: true },
    filter: { supported: true, maxResults: LARGEST_PAGE },
    bulk: { supported: false, maxOperations: 0, maxPayloadSize: 0 },
    changePassword: { supported: false },
    sort: { supported: false },
    etag: { supported: false },
    authenticationSchemes: [
      {
        type: 'oauthbearertoken',
        name: 'Bearer token',
        description: "The group's buyer makes it in their account.",
        primary: true,
      },
    ],
    meta: { resourceType: 'ServiceProviderConfig', location: `${baseUrl}/ServiceProviderConfig` },
  };
}

export function resourceTypes(baseUrl: string): JsonObject[] {
  return RESOURCE_TYPES.map(({ name, endpoint, schema, description }) => ({
    schemas: [`${CORE}:ResourceType`],
    id: name,
    name,
    description,
    endpoint,
    schema,
    meta: { resourceType: 'ResourceType', location: `${baseUrl}/ResourceTypes/${name}` },
  }));
}

export function schemas(baseUrl: string): JsonObject[] {
  return RESOURCE_TYPES.map(({ name, schema, description, attributes }) => ({
    schemas: [`${CORE}:Schema`],
    id: schema,
    name,
    description,
    // §3.1: every resource has an externalId, so no schema lists it.
    attributes: attributes.filter((attribute) => attribute.name !== 'externalId').map(describe),
    meta: { resourceType: 'Schema', location: `${baseUrl}/Schemas/${schema}` },
  }));
}

function describe({
  name,
  type,
  most,
  required = false,
  caseExact = false,
  subAttributes,
}: Attribute): JsonObject {
  return {
    name,
    type,
    multiValued: most !== undefined,
    required,
    caseExact,
    mutability: 'readWrite',
    returned: 'default',
    uniqueness: required ? 'server' : 'none',
    subAttributes: subAttributes?.map(describe),
  };
}
