import type { CredentialOptions } from '../public/credentials.ts';
import type { PortcastDocument } from '../public/document.ts';
import { withoutCredentials } from './credentials.ts';
import { toPublishedShape } from './published-shape.ts';

export function writePortcast(document: PortcastDocument, options: CredentialOptions = {}): string {
  return `${JSON.stringify(toPublishedShape(withoutCredentials(document, options)), null, 2)}\n`;
}
