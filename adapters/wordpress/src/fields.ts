import { dropControlCharacters, htmlToText } from '@open-membership/core';
import { z } from 'zod';

export const markup = z.string().transform(dropControlCharacters);

/** WordPress keeps titles and names as HTML. */
export const plainText = z.string().transform((typed) => dropControlCharacters(htmlToText(typed)).trim());

/** A `_gmt` field, which lacks its zone. An import can leave it empty or impossible. */
export const instant = z
  .string()
  .nullable()
  .transform((time) => Date.parse(`${time}Z`) || undefined);
