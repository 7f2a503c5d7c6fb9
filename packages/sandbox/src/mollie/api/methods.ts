import { z } from 'zod';
import { link } from '../objects.ts';
import { amountShape, type Endpoint } from './call.ts';
import { checkParameters } from './errors.ts';

const filterShape = z.strictObject({
  sequenceType: z.enum(['oneoff', 'first', 'recurring']).optional(),
  amount: amountShape.optional(),
});

const CARD = { resource: 'method', id: 'creditcard', description: 'Card', status: 'activated' };
/** In minor units. A method is listed only for an amount that it can take. */
const LARGEST_BY_CARD = 1_000_000;

export const listMethods: Endpoint = ({ origin, path, query }) => {
  const { amount } = checkParameters(filterShape, query);
  const methods = amount && amount.amount > LARGEST_BY_CARD ? [] : [CARD];
  return { count: methods.length, _embedded: { methods }, _links: { self: link(origin, path) } };
};
