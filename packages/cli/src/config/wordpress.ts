import { matching, oneOrMore, siteUrl, text } from './values.ts';

const postType = matching(
  /^[a-z0-9_-]{1,20}$/,
  'the name that a post type is registered under, such as post or podcast',
);

export const wordpressKeys = {
  url: siteUrl.describe("Your site's address, such as https://example.com."),
  user: text.describe('A user who may edit every post, such as an Editor.'),
  application_password: text.describe("One of that user's, best given as an environment variable."),
  post_types: oneOrMore(postType).optional().describe('Which types of post to read. The default is post.'),
};
