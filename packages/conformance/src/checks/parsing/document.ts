import { type Check, pass } from '../../check.ts';
import { loadPublicFeed } from '../../feed/load.ts';

export const wellFormed: Check = {
  id: 'parsing.well-formed',
  category: 'parsing',
  level: 1,
  section: '0.4 B.1',
  title: 'The feed answers without a credential, as well-formed RSS, Atom or JSON Feed',
  async run({ shared }) {
    const { format } = await shared(loadPublicFeed);
    return pass(`It is ${format}.`);
  },
};
