import type { PostWithAudio } from './audio.ts';
import { listedForVisitors } from './media.ts';
import type { RestApi } from './rest-api.ts';
import { isWithheld } from './texts.ts';

export async function warningsAbout(posts: PostWithAudio[], api: RestApi): Promise<string[]> {
  return [...withheldPosts(posts), ...(await exposedAudio(posts, api))];
}

function withheldPosts(posts: PostWithAudio[]): string[] {
  const [first, ...others] = posts.filter(isWithheld);
  if (!first) return [];
  const subject = others.length > 0 ? `"${first.title}" and ${others.length} more` : `"${first.title}"`;
  return [
    `WordPress keeps ${subject} from visitors to its REST API, though published. What it keeps from them is gated here too; look for a plugin that restricts the API.`,
  ];
}

async function exposedAudio(posts: PostWithAudio[], api: RestApi): Promise<string[]> {
  const uploadsOf = ({ audio }: PostWithAudio) => audio.flatMap(({ upload }) => upload ?? []);
  const gated = posts.filter(({ isShownToVisitors }) => !isShownToVisitors);
  const listed = await listedForVisitors(
    api,
    gated.flatMap(uploadsOf).map(({ id }) => id),
  );
  return gated
    .filter((post) => uploadsOf(post).some(({ id }) => listed.has(id)))
    .map(
      ({ title }) =>
        `NOT PROTECTED: WordPress lists the audio of "${title}" to everyone in its media library. Make the post private, and attach the file to it under Media.`,
    );
}
