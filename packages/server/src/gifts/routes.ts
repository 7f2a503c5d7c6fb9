import { PATHS } from '@open-membership/core';
import { previewGift, redeemGift } from '@open-membership/payments';
import { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { accountIfAny, identify } from '../access/requester.ts';
import { describeCheckout, findCheckout } from '../checkout/routes.ts';
import { onlyAllow } from '../http/headers.ts';
import { email, parseInput, readBody, text } from '../http/input.ts';
import { wantsPage } from '../pages/errors.ts';
import { orAskAgain, refuseCrossSite, typed } from '../pages/forms.ts';
import { pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { signedIn } from '../sign-in/browser.ts';
import { connectBuyer } from '../tokens/issue.ts';
import { prepareIssuance } from '../vc/issuance.ts';
import { askForCodePage, redeemPage } from './pages.ts';

/** The spec calls the secret a token, a code and a redemption token, and names no field for it. */
const redemption = z
  .object({
    token: text.optional(),
    code: text.optional(),
    redemption_token: text.optional(),
    email: email.optional(),
    // The buyer may know the code too, and must not be able to guess this.
    idempotency_key: text.pipe(z.string().min(20, 'must be 20 random characters or more')).optional(),
  })
  .transform((input) => ({
    code: input.token ?? input.code ?? input.redemption_token,
    email: input.email,
    key: input.idempotency_key,
  }));

export function giftRoutes(services: Services): Router {
  const { billing } = services;
  const router = Router();
  router
    .route(PATHS.redeem)
    // Mail scanners open links, so opening one only shows the gift.
    .get(async (request, response) => {
      const { code } = parseInput(redemption, request.query);
      if (code === undefined) return sendPage(services, response, askForCodePage(services));
      const gift = await previewGift(billing, { code });
      sendPage(services, response, await redeemPage(services, code, gift, await signedIn(services, request)));
    })
    .post(...readBody, (request, response) =>
      (wantsPage(request) ? redeemByPage : redeemByReader)(services, request, response),
    )
    .all(onlyAllow('GET, POST'));
  return router;
}

/** An app may post to the gift's link as it got it. A key there would be known to whoever passed the link on. */
function fieldsOf({ query, body }: Request): Record<string, unknown> {
  return { ...query, idempotency_key: undefined, ...body };
}

/** A page is known by its cookie. */
async function redeemByPage(services: Services, request: Request, response: Response): Promise<void> {
  refuseCrossSite(services, request);
  const fields = fieldsOf(request);
  const { code = '', key } = parseInput(redemption, { ...fields, email: null });
  const recipient = await signedIn(services, request);
  const gift = await previewGift(services.billing, { code, key });
  await orAskAgain(
    services,
    response,
    (reason) => redeemPage(services, code, gift, recipient, { email: typed(fields, 'email'), key, reason }),
    async () => {
      const { email } = parseInput(redemption, fields);
      const session_id = await redeemGift(services.billing, { code, key, email, recipient });
      response.redirect(303, pathTo(services, PATHS.thanks, { session_id }));
    },
  );
}

/** A reader, which may call from any origin, is known by its token. */
async function redeemByReader(services: Services, request: Request, response: Response): Promise<void> {
  const { code = '', key, email } = parseInput(redemption, fieldsOf(request));
  const requester = await identify(services, request, undefined, Date.now());
  const recipient = accountIfAny(requester);
  // The code first, so that only its holder makes us check a proof. A bad proof then leaves the gift unspent.
  await previewGift(services.billing, { code, key });
  const issue = request.body?.proof
    ? await prepareIssuance(services, { ...request.body, tier: null, bundle_id: null })
    : undefined;
  const session_id = await redeemGift(services.billing, { code, key, email, recipient });
  const outcome = await findCheckout(services, { session_id });
  const member = outcome.status === 'active' ? outcome.member : undefined;
  let issued: object | undefined;
  if (issue && recipient && requester?.connection) issued = await issue(recipient, requester.connection.id);
  else if (issue && member) {
    const connection = await connectBuyer(services, member, outcome.checkout);
    issued = await issue({ memberId: member.id }, connection.id);
  }
  response.json({ ...(await describeCheckout(services, outcome)), ...issued });
}
