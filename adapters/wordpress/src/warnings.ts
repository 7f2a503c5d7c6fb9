import type { PostWithAudio } from './audio.ts';
import { listedForVisitors, type Upload } from './media.ts';
import type { RestApi } from './rest-api.ts';
import { isWithheld } from './texts.ts';

export async function warningsAbout(posts: PostWithAudio[], api: RestApi): Promise<string[]> {
  return [...withheldPosts(posts), ...sharedAudio(posts), ...(await listedAudio(posts, api))];
}

function withheldPosts(posts: PostWithAudio[]): string[] {
  const [first, ...others] = posts.filter(isWithheld);
  if (!first) return [];
  const subject = others.length > 0 ? `"${first.title}" and ${others.length} more` : `"${first.title}"`;
  return [
    `WordPress keeps ${subject} from visitors to its REST API, though published. What it keeps from them is gated here too; look for a plugin that restricts the API.`,
  ];
}

function sharedAudio(posts: PostWithAudio[]): string[] {
  const urlsOf = ({ audio }: PostWithAudio): string[] => audio.map(({ enclosure }) => enclosure.url);
  const open = posts.filter(({ isShownToVisitors }) => isShownToVisitors);
  const openTitles = new Map(open.flatMap((post) => urlsOf(post).map((url) => [url, post.title] as const)));
  return posts
    .filter(({ isShownToVisitors }) => !isShownToVisitors)
    .flatMap((post) => {
      const url = urlsOf(post).find((each) => openTitles.has(each));
      if (url === undefined) return [];
      return `NOT PROTECTED: the audio of "${post.title}" is also in the public "${openTitles.get(url)}". Take it out there, unless it is meant to be free.`;
    });
}

async function listedAudio(posts: PostWithAudio[], api: RestApi): Promise<string[]> {
  const uploadsOf = ({ audio }: PostWithAudio): Upload[] => audio.flatMap(({ upload }) => upload ?? []);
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
