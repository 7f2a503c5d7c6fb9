/** Services that fetch a feed from their own servers, on behalf of any number of a member's devices. */
const SERVICES = new RegExp(
  [
    'overcast|pocket ?casts|tentacles|castro|castbox|player ?fm|podbean|podchaser|goodpods|fountain|itms',
    'feedly|feedbin|inoreader|newsblur|theoldreader|bazqux|feeder\\.co|readwise|gpodder\\.net|mygpo',
    'bot\\b|crawler|spider|fetcher|feed-id|\\d+ subscribers',
  ].join('|'),
  'i',
);

const PLATFORMS: [name: string, pattern: RegExp][] = [
  ['Android', /android/i],
  ['iPhone', /iphone/i],
  ['iPad', /ipad/i],
  ['Mac', /macintosh|mac ?os/i],
  ['Windows', /windows/i],
  ['Linux', /linux/i],
];

/**
 * What kind of app a User-Agent is, without its version, so that an update makes no new device.
 * Undefined for a service, which is no device of the member's.
 */
export function appBehind(userAgent: string | undefined): string | undefined {
  const text = userAgent?.slice(0, 300) ?? '';
  if (SERVICES.test(text)) return undefined;
  const product = /^[a-z][a-z ._-]{0,39}/i.exec(text)?.[0].replace(/(?: v)?[ ._-]*$/i, '');
  const app =
    product === undefined ? 'An unnamed app' : product === 'Mozilla' ? 'A browser or web app' : product;
  const platform = PLATFORMS.find(([, pattern]) => pattern.test(text))?.[0];
  return platform ? `${app} on ${platform}` : app;
}
