import { unescape as percentDecode } from 'node:querystring';
import type { Enclosure } from '@open-membership/core';
import { audioIn } from './markup.ts';
import type { Upload } from './media.ts';
import type { PostWithText } from './texts.ts';

export interface Audio {
  enclosure: Enclosure;
  /** Absent for a file that is hosted elsewhere. */
  upload?: Upload;
}

export interface PostWithAudio extends PostWithText {
  audio: Audio[];
}

/**
 * A post's audio is that in its text, or else the files attached to it. WordPress attaches a file to
 * the post that it was first uploaded in, so one that another post plays belongs to that other post.
 */
export function withAudio(posts: PostWithText[], uploads: Upload[]): PostWithAudio[] {
  const byPlace = new Map(uploads.map((upload) => [placeOf(upload.url), upload]));
  const found = posts.map((post) => ({
    ...post,
    audio: audioIn(post.content).map((file): Audio => {
      const upload = byPlace.get(placeOf(file.url));
      return { enclosure: { ...file, length: upload?.bytes }, upload };
    }),
  }));
  const played = new Set(found.flatMap(({ audio }) => audio.map(({ upload }) => upload)));
  const unplayed = uploads.filter((upload) => !played.has(upload));
  const attachedTo = (id: number): Audio[] =>
    unplayed
      .filter(({ postId }) => postId === id)
      .map((upload) => ({ enclosure: { url: upload.url, type: upload.type, length: upload.bytes }, upload }));
  return found.map((post) => (post.audio.length > 0 ? post : { ...post, audio: attachedTo(post.id) }));
}

/** An older post may spell the same file with http, or with other escapes. */
function placeOf(url: string): string {
  return percentDecode(url.replace(/^https?:|[?#].*/gi, ''));
}
