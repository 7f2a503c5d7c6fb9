import { ownerOf } from '@open-membership/roster';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import { checkedFormToken, readForm, typed } from '../pages/forms.ts';
import { type Page, pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { readCookie } from '../sign-in/cookies.ts';
import type { Done, Visit } from './frame.ts';
import { DASHBOARD_PATHS } from './paths.ts';

type Handler<Result> = (visit: Visit, request: Request, response: Response) => Promise<Result>;

/** The one way to add a route to the dashboard, so that none can be left open. */
export class OwnerRoutes {
  readonly router: Router = Router();
  readonly #services: Services;

  constructor(services: Services) {
    this.#services = services;
  }

  page(path: string, pageFor: Handler<Page>): void {
    this.router.get(
      path,
      this.#guarded(async (visit, request, response) =>
        sendPage(this.#services, response, await pageFor(visit, request, response)),
      ),
    );
  }

  form(path: string, act: Handler<void>): void {
    this.router.post(path, ...readForm(this.#services), this.#guarded(act));
  }

  /** Ends a form's request at the page that reports it. */
  report(response: Response, path: string, done: Done): void {
    response.redirect(303, pathTo(this.#services, path, { done }));
  }

  /** Only an owner's cookie counts. No member's session or token is even looked at. */
  #guarded(handle: Handler<void>): RequestHandler {
    const services = this.#services;
    return async (request, response) => {
      const secret = readCookie(services, request, 'owner') ?? '';
      const owner = await ownerOf(services.roster, secret);
      if (owner === undefined) return response.redirect(303, pathTo(services, DASHBOARD_PATHS.signIn));
      const formToken = checkedFormToken(request, secret);
      await handle({ services, owner, formToken, done: typed(request.query, 'done') }, request, response);
    };
  }
}
