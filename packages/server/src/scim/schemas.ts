// What we keep of RFC 7643's resources. A seat needs little, so the rest, extensions included, is dropped unread.

export interface Attribute {
  name: string;
  type: 'string' | 'boolean' | 'complex';
  /** Present on one that has several values. */
  most?: number;
  required?: boolean;
  caseExact?: boolean;
  subAttributes?: Attribute[];
}

export interface ResourceType {
  name: 'User' | 'Group';
  endpoint: string;
  schema: string;
  description: string;
  /** The attribute that is unique within a directory, whatever its case. */
  nameAttribute: string;
  attributes: Attribute[];
}

const strings = (...names: string[]): Attribute[] => names.map((name) => ({ name, type: 'string' }));
const EXTERNAL_ID: Attribute = { name: 'externalId', type: 'string', caseExact: true };

export const USER: ResourceType = {
  name: 'User',
  endpoint: '/Users',
  schema: 'urn:ietf:params:scim:schemas:core:2.0:User',
  description: 'Someone who has a seat while they are active.',
  nameAttribute: 'userName',
  attributes: [
    EXTERNAL_ID,
    { name: 'userName', type: 'string', required: true },
    { name: 'displayName', type: 'string' },
    {
      name: 'name',
      type: 'complex',
      subAttributes: strings('formatted', 'givenName', 'middleName', 'familyName'),
    },
    {
      name: 'emails',
      type: 'complex',
      most: 10,
      subAttributes: [...strings('value', 'type'), { name: 'primary', type: 'boolean' }],
    },
    { name: 'active', type: 'boolean' },
  ],
};

export const GROUP: ResourceType = {
  name: 'Group',
  endpoint: '/Groups',
  schema: 'urn:ietf:params:scim:schemas:core:2.0:Group',
  description: 'A list of users. It neither gives nor takes a seat.',
  nameAttribute: 'displayName',
  attributes: [
    EXTERNAL_ID,
    { name: 'displayName', type: 'string', required: true },
    { name: 'members', type: 'complex', most: 20_000, subAttributes: strings('value') },
  ],
};

export const RESOURCE_TYPES = [USER, GROUP];

/** RFC 7643 §2.1: names ignore case. */
export function attributeCalled(attributes: Attribute[] | undefined, name: string): Attribute | undefined {
  return attributes?.find((attribute) => attribute.name.toLowerCase() === name.toLowerCase());
}

/** In lower case, and without the schema's URN that may stand before it. */
export function shortName({ schema }: ResourceType, path: string): string {
  return path.trim().toLowerCase().replace(`${schema.toLowerCase()}:`, '');
}
