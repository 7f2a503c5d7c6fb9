import { matching, siteUrl } from './values.ts';

export const ghostKeys = {
  url: siteUrl.describe("Your site's address, such as https://example.com."),
  admin_key: matching(
    /^[\da-f]{24}:[\da-f]{64}$/,
    'an Admin API key, which is two codes with a colon between them. The Content API key will not do',
  ).describe('The Admin API key of a custom integration, best given as an environment variable.'),
};
