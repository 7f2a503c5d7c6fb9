import { FEWEST_SEATS, GROUP_ADMINS, GROUP_KINDS, MOST_SEATS } from '@open-membership/core';
import { z } from 'zod';
import { id, text, wholeNumber } from '../config/values.ts';

export const groupConfig = z.strictObject({
  id: id.describe('Its id, such as family. Keep it for good: memberships are stored by it.'),
  name: text.describe('What buyers see it called, such as Family plan.'),
  kind: z.enum(GROUP_KINDS).default('custom').describe('What sort of group it is, for readers to show.'),
  seats: wholeNumber(FEWEST_SEATS, MOST_SEATS)
    .optional()
    .describe('How many people a flat price is for, or the most that can be bought by the seat.'),
  admin: z
    .enum(GROUP_ADMINS)
    .default('publisher-managed')
    .describe("self-managed lets the buyer's own directory fill the seats, by SCIM."),
});
