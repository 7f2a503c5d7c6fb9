import { siteUrl, text } from './values.ts';

export const wordpressKeys = {
  url: siteUrl.describe("Your site's address, such as https://example.com."),
  user: text.describe('A user who may read private posts.'),
  application_password: text.describe("One of that user's, best given as an environment variable."),
};
