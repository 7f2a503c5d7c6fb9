import { html } from '@open-membership/core';
import { describeSourceContract } from '@open-membership/core/testing';
import { createGhostSource } from '../index.ts';
import { post, savedNow } from '../testing/posts.ts';
import { startStandIn } from '../testing/stand-in.ts';

const fieldsOf = ({ id, title, text, published }) => ({
  slug: id,
  title,
  html: html`<p>${text}</p>`.markup,
  published_at: new Date(published).toISOString(),
  updated_at: savedNow(),
});

for (const [name, isHosted] of [
  ['a Ghost site', false],
  ['a hosted Ghost site, whose API has another origin', true],
]) {
  describeSourceContract(name, async (posts) => {
    const { site, rows, stop } = await startStandIn({ isHosted });
    rows.posts = posts.map((each) => post(each.title, fieldsOf(each)));
    return {
      source: createGhostSource(site),
      place: site.url,
      change: (changed) =>
        Object.assign(
          rows.posts.find(({ slug }) => slug === changed.id),
          fieldsOf(changed),
        ),
      remove: (id) => {
        rows.posts = rows.posts.filter(({ slug }) => slug !== id);
      },
      break: stop,
    };
  });
}
