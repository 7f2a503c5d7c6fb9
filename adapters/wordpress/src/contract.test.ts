import { describeSourceContract } from '@open-membership/core/testing';
import { escapeText } from 'entities';
import { gmt, post, refuse, startStandIn } from './testing/stand-in.ts';

describeSourceContract('a WordPress site', async (posts) => {
  const numberOf = (id) => posts.findIndex((each) => each.id === id) + 1;
  const rowOf = ({ id, title, text, published }) =>
    post(numberOf(id), {
      title: escapeText(title),
      html: `<p>${escapeText(text)}</p>`,
      date_gmt: gmt(published),
    });
  const site = await startStandIn(posts.map(rowOf));
  return {
    source: site.source,
    place: site.url,
    change: async (changed) => {
      site.posts[numberOf(changed.id) - 1] = { ...rowOf(changed), modified_gmt: gmt(site.now) };
    },
    remove: async (id) => {
      site.posts[numberOf(id) - 1].status = 'trash';
    },
    break: async () => {
      site.intercept = (_, response) => refuse(response, 500, 'internal_server_error');
    },
  };
});
