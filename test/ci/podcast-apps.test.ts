import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startBucket } from '../support/bucket.ts';
import { buy, getFeed } from '../support/client.ts';
import { enclosureOf, MP3, withoutToken } from '../support/media.ts';
import { startOrigin } from '../support/origin.ts';
import { openShop, POSTS, post, writeFiles } from '../support/shop.ts';
import { signIn } from '../support/visitor.ts';
import { newUser, output, readInNewsboat } from './outside.ts';

const PLACES = ['Local', 'Hosted', 'Stored'];

/** The same paid episode three times: in the folder, on a host without HEAD or ranges, and in a bucket. */
async function sellEverywhere(files, name) {
  const bucket = await startBucket(files);
  const host = await startOrigin(({ method, url }, response) =>
    method === 'HEAD' ? response.writeHead(405).end() : response.writeHead(200).end(files[url.slice(1)]),
  );
  const posts = { 'posts/paid.md': POSTS['posts/paid.md'] };
  for (const [path, bytes] of Object.entries(files)) posts[`posts/${path}`] = bytes;
  for (const [index, base] of ['.', host.url, bucket.url].entries()) {
    const keys = { date: `2026-02-0${index + 1}`, tier: 'paid', audio: `${base}/${name}` };
    posts[`posts/${index}.md`] = post(PLACES[index], keys, 'Notes.');
  }
  const shop = await openShop({ config: { s3: bucket.s3 }, files: posts });
  return { shop, member: await buy(shop.url) };
}

async function probe(url) {
  const args = ['-v', 'error', '-of', 'json', '-show_format', '-show_streams', '-count_frames', url];
  const { format, streams } = JSON.parse(await output('ffprobe', args, newUser()));
  return {
    format: format.format_name,
    codec: streams[0].codec_name,
    frames: Number(streams[0].nb_read_frames),
  };
}

async function expectToPlayLike(original, { member }) {
  const expected = await probe(original);
  expect(expected.frames).toBeGreaterThan(100);
  for (const place of PLACES) {
    const url = await enclosureOf(member.feed_url, place);
    expect(await probe(url), place).toEqual(expected);
    await expect(probe(withoutToken(url, member))).rejects.toThrow('401');
  }
}

/** What gPodder's window does with a login. Its command has no way to store one. */
const SUBSCRIBE_WITH_LOGIN = `
import sys, gpodder.core
gpodder.prefix = '/usr'
core = gpodder.core.Core()
core.model.load_podcast(sys.argv[1], authentication_tokens=('member', sys.argv[2]))
core.shutdown()`;

async function downloadWithGpodder(feedUrl, password) {
  const user = newUser();
  const gpo = (...args) => output('/usr/bin/python3', ['/usr/bin/gpo', ...args], user);
  if (password) await output('/usr/bin/python3', ['-c', SUBSCRIBE_WITH_LOGIN, feedUrl, password], user);
  else await gpo('subscribe', feedUrl);
  await gpo('download');
  const folder = join(user.cwd, 'gPodder/Downloads/Test');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.mp3'))
    .map((name) => readFileSync(join(folder, name)));
}

it('newsboat shows a paid post to a member, and its preview to the public', async () => {
  const { url } = await openShop({ files: { 'posts/paid.md': POSTS['posts/paid.md'] } });
  expect(await readInNewsboat((await buy(url)).feed_url)).toMatch(
    /Title: Paid[\s\S]*A teaser\.\s+Paid words\./,
  );
  const preview = await readInNewsboat(`${url}/feed/om/`);
  expect([preview.includes('A teaser.'), preview.includes('Paid words')]).toEqual([true, false]);
});

it('gPodder downloads paid episodes byte for byte', async () => {
  const { member } = await sellEverywhere({ 'a.mp3': MP3 }, 'a.mp3');
  expect((await downloadWithGpodder(member.feed_url)).map((episode) => episode.equals(MP3))).toEqual([
    true,
    true,
    true,
  ]);
});

it('gPodder downloads a paid episode with an app password', async () => {
  const shop = await openShop({ config: { auth_methods: ['http-basic', 'bearer'] } });
  await buy(shop.url);
  const { feed_url, text } = await (await signIn(shop, 'reader@example.com')).press('Make an app password');
  const password = /(\w{4}-){5}\w{4}/.exec(text)[0];
  expect(await downloadWithGpodder(feed_url, password)).toEqual([POSTS['posts/episode.mp3']]);
});

it('ffprobe reads every frame of a gated MP3', async () => {
  const sale = await sellEverywhere({ 'a.mp3': MP3 }, 'a.mp3');
  await expectToPlayLike(join(sale.shop.folder, 'posts/a.mp3'), sale);
});

it.each([
  ['encrypted transport streams', '-hls_key_info_file key-info'],
  ['fragmented MP4', '-hls_segment_type fmp4'],
  ['ranges of one file', '-hls_flags single_file'],
])('ffprobe reads every frame of a gated HLS stream of %s', async (_kind, options) => {
  const user = newUser();
  const folder = join(user.cwd, 'stream');
  mkdirSync(folder);
  writeFiles(user.cwd, {
    'a.mp3': MP3,
    'stream/key.mp4': '0123456789abcdef',
    'key-info': 'key.mp4\nstream/key.mp4',
  });
  const args = `-v error -i a.mp3 -c:a aac -hls_time 2 -hls_playlist_type vod -master_pl_name master.m3u8 ${options}`;
  await output('ffmpeg', [...args.split(' '), 'stream/audio.m3u8'], user);
  const files = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
  await expectToPlayLike(join(folder, 'master.m3u8'), await sellEverywhere(files, 'master.m3u8'));
});

it('the duration of each common format is the one that ffmpeg wrote', async () => {
  const user = newUser();
  const formats = {
    mp3: '-q:a 5 -write_xing 0',
    m4a: '-c:a aac',
    opus: '-c:a libopus',
    ogg: '-c:a libvorbis',
    flac: '-c:a flac',
    aac: '-c:a aac',
  };
  const files = {};
  for (const [extension, options] of Object.entries(formats)) {
    await output(
      'ffmpeg',
      `-v error -f lavfi -i anoisesrc=d=37:seed=1 ${options} a.${extension}`.split(' '),
      user,
    );
    files[`posts/a.${extension}`] = readFileSync(join(user.cwd, `a.${extension}`));
    files[`posts/${extension}.md`] = post(extension, { audio: `a.${extension}` }, '');
  }
  const { text } = await getFeed(`${(await openShop({ files })).url}/feed/om/`);
  expect(text.match(/(?<=<itunes:duration>)\d+/g)).toEqual(Object.keys(formats).map(() => '37'));
});
