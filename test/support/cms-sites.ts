import * as ghostPosts from '../../adapters/ghost/src/testing/posts.ts';
import * as ghostApi from '../../adapters/ghost/src/testing/stand-in.ts';
import * as wordPress from '../../adapters/wordpress/src/testing/stand-in.ts';

// Two sites with an open episode, a paid one and a draft. All that must stay out of a build says SECRET.

export const PAID_TEXT =
  '<p>The SECRET is that wrens build six nests each spring, and the hen decides which one gets lined.</p>';

export async function ghostToBuild() {
  const { audioCard, MARKER, post } = ghostPosts;
  const ghost = await ghostApi.startStandIn();
  const [free] = ghost.rows.tiers;
  const gold = { id: ghostApi.newId(), slug: 'gold', name: 'Gold', type: 'paid' };
  ghost.rows.tiers.push({ ...free, ...gold, currency: 'EUR', monthly_price: 500 });
  Object.assign(ghost.settings, {
    paid_members_enabled: true,
    members_signup_access: 'all',
    portal_plans: '["free","monthly"]',
  });
  const audio = (name) => {
    ghost.files[`/content/media/${name}`] = 'audio';
    return audioCard(`${ghost.site.url}/content/media/${name}`);
  };
  ghost.rows.posts = [
    post('Free', { html: `<p>Free words.</p>${audio('free.mp3')}` }),
    post('Paid', { visibility: 'paid', html: `<p>A teaser.</p>${MARKER}${PAID_TEXT}${audio('SECRET.mp3')}` }),
    post('SECRET draft', { status: 'draft' }),
  ];
  return {
    ghost,
    config: { source: { type: 'ghost', url: ghost.site.url, admin_key: ghost.site.adminKey } },
    methods: () => [...new Set(ghost.calls.map(({ method }) => method))],
  };
}

export async function wordPressToBuild() {
  const { post, startStandIn } = wordPress;
  const site = await startStandIn([]);
  const audio = (name) => `<audio src="${site.url}/wp-content/uploads/${name}"></audio>`;
  site.posts.push(
    post(1, { html: `<p>Free words.</p>${audio('free.mp3')}` }),
    post(2, {
      title: 'Paid',
      status: 'private',
      html: `<p>A teaser.</p><!--more-->${PAID_TEXT}${audio('SECRET.mp3')}`,
    }),
    post(3, { title: 'SECRET draft', status: 'draft' }),
  );
  const methods = new Set();
  site.intercept = ({ route }, { req }) => void (route && methods.add(req.method));
  return {
    config: {
      source: { type: 'wordpress', url: site.url, user: 'editor', application_password: 'abcd efgh' },
      tiers: [{ id: 'gold', name: 'Gold' }],
    },
    methods: () => [...methods],
  };
}
