import { discoveryUrl } from '@open-membership/core';
import { z } from 'zod';
import { type Asking, ask, RemoteFailure } from './request.ts';

/** `headers`, such as Authorization or DPoP, go only with the request that needs them. */
export type Reaching = Pick<Asking, 'headers' | 'fetch' | 'timeOut'>;

const optional = z.string().optional();
/** For a list that only `doctor` reads, whose form must never stop a presentation or a renewal. */
const listIfReadable = <Shape extends z.ZodType>(shape: Shape): z.ZodType<z.output<Shape>[] | undefined> =>
  z.array(shape).optional().catch(undefined);
const discoveryShape = z.object({
  provider: z.string(),
  publisher_name: optional,
  gifts: z.object({ redeemable_via: optional }).optional(),
  bundles: z
    .object({
      feed_endpoint: optional,
      bundled_from: listIfReadable(z.object({ provider: z.string() })),
      bundles: listIfReadable(z.object({ id: z.string(), audience: z.array(z.string()) })),
    })
    .optional(),
  verifiable_credentials: z
    .object({ challenge_endpoint: optional, presentation_endpoint: optional, issuance_endpoint: optional })
    .optional(),
});

export type Discovery = z.output<typeof discoveryShape>;

/** Nothing is sent to another origin than the provider's, whatever its discovery document says. */
export async function askProvider<Shape extends z.ZodType>(
  provider: string,
  url: string,
  shape: Shape,
  asking: Omit<Asking, 'origins'> = {},
): Promise<z.output<Shape>> {
  const answer = shape.safeParse(await ask(url, { ...asking, origins: [new URL(provider).origin] }));
  if (!answer.success) throw new RemoteFailure(`${url}: its answer cannot be read`);
  return answer.data;
}

export async function discover(provider: string, { fetch }: Reaching = {}): Promise<Discovery> {
  const discovery = await askProvider(provider, discoveryUrl(provider), discoveryShape, { fetch });
  if (discovery.provider !== provider)
    throw new RemoteFailure(`${provider} says that it is another provider.`);
  return discovery;
}

export async function challengeFrom(
  { provider, verifiable_credentials }: Discovery,
  { fetch }: Reaching = {},
): Promise<string> {
  const endpoint = verifiable_credentials?.challenge_endpoint;
  if (endpoint === undefined) throw new RemoteFailure(`${provider} gives no challenges.`);
  return (await askProvider(provider, endpoint, z.object({ challenge: z.string() }), { fetch, json: {} }))
    .challenge;
}
