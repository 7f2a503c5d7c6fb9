import { isAbsolute, relative, sep } from 'node:path';
import { ghostKeys } from '../config/ghost.ts';
import { isWebUrl } from '../config/values.ts';
import { fitting, type Interview } from './interview.ts';
import { type Place, recognise } from './recognise.ts';
import { lines, type Section, scalar, TIER, variable } from './section.ts';

const KINDS: Record<Place['type'], string> = {
  ghost: 'a Ghost site. Its posts, tiers, prices and members stay there',
  wordpress:
    'a WordPress site. Each private post will go to every paying member, and its title to everyone: make a draft of any that is for nobody',
  feed: 'a feed',
  static: 'a folder of Markdown posts',
};

const PAID = {
  marked: { label: `Posts with "tier: ${TIER.id}" in their front matter`, rules: [] },
  archive: { label: 'All but the newest', rules: ['{ newest: 1, access: open }', `{ tier: ${TIER.id} }`] },
  early: { label: 'Each new one, for its first 7 days', rules: [`{ newer_than: 7 days, tier: ${TIER.id} }`] },
  all: { label: 'All of them', rules: [`{ tier: ${TIER.id} }`] },
};

export async function askForContent(
  interview: Interview,
  folder: string,
): Promise<{ place: Place; sections: Section[] }> {
  const place = await interview.answer({
    flag: 'content',
    message: 'Where is your content? Give your site, your feed or a folder.',
    example: 'example.com or ./posts',
    read: (answer) => recognise(answer, interview.given('type')),
  });
  interview.tell(`That is ${KINDS[place.type]}.`);
  if (place.type === 'ghost') return { place, sections: [await ghostSource(interview, place.location)] };
  const tiers = { yaml: lines('tiers:', `  - { id: ${TIER.id}, name: ${TIER.name} }`) };
  if (place.type === 'wordpress')
    return { place, sections: [await wordpressSource(interview, place.location), tiers] };
  return { place, sections: [plainSource(place, folder), await rules(interview, place), tiers] };
}

function source(comment: string, keys: Record<string, string>, secrets?: Section['secrets']): Section {
  const entries = Object.entries(keys).map(([key, value]) => `  ${key}: ${value}`);
  return { yaml: lines(`# ${comment}`, 'source:', entries), secrets };
}

async function ghostSource(interview: Interview, url: string): Promise<Section> {
  const { createGhostHost } = await import('@open-membership/adapter-ghost');
  const key = await interview.answer({
    flag: 'ghost-key',
    message: 'In Ghost, add a custom integration under Settings > Integrations. What is its Admin API key?',
    isSecret: true,
    async read(answer) {
      const adminKey = fitting(ghostKeys.admin_key)(answer);
      await createGhostHost({ url, adminKey }).catalog();
      return adminKey;
    },
  });
  const keys = { type: 'ghost', url: scalar(url), admin_key: variable('GHOST_ADMIN_KEY') };
  return source('Posts, tiers, prices and members come from Ghost.', keys, { GHOST_ADMIN_KEY: key });
}

async function wordpressSource(interview: Interview, url: string): Promise<Section> {
  const { createWordPressSource } = await import('@open-membership/adapter-wordpress');
  const user = await interview.answer({
    flag: 'wordpress-user',
    message: 'In WordPress, add a user with the role Editor. What is their user name?',
    read: String,
  });
  const password = await interview.answer({
    flag: 'wordpress-password',
    message: 'On their profile, add an Application Password. What is it?',
    isSecret: true,
    async read(applicationPassword) {
      await createWordPressSource({ url, user, applicationPassword }).load({ now: Date.now() });
      return applicationPassword;
    },
  });
  const login = { user: scalar(user), application_password: variable('WORDPRESS_PASSWORD') };
  const keys = { type: 'wordpress', url: scalar(url), ...login };
  return source('Private and password-protected posts are for members.', keys, {
    WORDPRESS_PASSWORD: password,
  });
}

function plainSource({ type, location }: Place, folder: string): Section {
  if (isWebUrl(location)) {
    const comment = "Whoever knows the feed's address can read all of it, so it is kept with the secrets.";
    return source(comment, { type, url: variable('FEED_URL') }, { FEED_URL: location });
  }
  const path = relative(folder, location).replaceAll(sep, '/');
  const shown = isAbsolute(path) || path.startsWith('../') ? path : `./${path}`;
  return source('Paths are relative to this file.', {
    type,
    [type === 'static' ? 'dir' : 'file']: scalar(shown),
  });
}

async function rules(interview: Interview, { type }: Place): Promise<Section> {
  const offered = Object.entries(PAID).filter(([name]) => type === 'static' || name !== 'marked');
  const chosen = await interview.answer<string[]>({
    flag: 'paid',
    message: 'Which items are for paying members? Everyone else gets a preview.',
    choices: Object.fromEntries(offered.map(([name, { label }]) => [name, label])),
    fallback: type === 'static' ? 'marked' : 'archive',
    read: (name) => PAID[name as keyof typeof PAID].rules,
  });
  if (chosen.length === 0)
    return { yaml: `# A post is for members when its front matter says "tier: ${TIER.id}".` };
  const entries = chosen.map((rule) => `  - ${rule}`);
  return { yaml: lines('# What is for members. The first rule that fits an item wins.', 'rules:', entries) };
}
