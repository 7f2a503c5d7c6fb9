import { type Html, html } from '@open-membership/core';
import { Router } from 'express';
import { accountPath } from '../account/done.ts';
import { guarded } from '../account/guard.ts';
import { ACCOUNT_PATHS } from '../account/paths.ts';
import { type Step, stepPage } from '../account/step.ts';
import { notFound } from '../http/errors.ts';
import { readForm, typed } from '../pages/forms.ts';
import { pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { type Browser, signedIn } from '../sign-in/browser.ts';
import { portcastFileOf } from './file.ts';
import { eraseListening, hasListening } from './listening.ts';

const DELETE_STEP: Step = {
  title: 'Delete your listening data?',
  path: ACCOUNT_PATHS.deleteListening,
  content: html`<p>All that your apps have synced here is deleted: shows, progress, history, queue, bookmarks and preferences. This cannot be undone. Your membership stays.</p>
<p>Your apps keep their own copies, and can upload them again. Disconnect them first to prevent that.</p>`,
  button: 'Delete my listening data',
  isDestructive: true,
};

export async function listeningSection(services: Services, { memberId }: Browser): Promise<Html | false> {
  const hasSynced = await hasListening(services, memberId);
  if (!services.settings.portcast && !hasSynced) return false;
  const row = (url: string, label: string, text: string): Html =>
    html`<li><a href="${url}"><strong>${label}</strong></a><p class="small">${text}</p></li>`;
  const file = pathTo(services, ACCOUNT_PATHS.portcast);
  const fileWithHistory = pathTo(services, ACCOUNT_PATHS.portcast, { history: 'yes' });
  const howToSync = html`<p>A podcast app that supports PortCast can sync your listening through this address:</p>
<p><strong>${services.catalog.provider}</strong></p>
<p class="small">Nothing is stored until you connect one. We then keep what it sends, which can be every show that you follow, here or elsewhere, and what you have played. The publisher's dashboard does not show it, but whoever runs this server could read it.</p>`;
  return html`<section class="stack" id="listening"><h2>Your listening</h2>
${services.portcastSync && howToSync}
<ul class="card rows">
${row(file, 'Download my shows', `A PortCast file for another podcast app${hasSynced ? ', with what you have synced' : ''}. It holds no private feed address, so add yours there afterwards.`)}
${hasSynced && row(fileWithHistory, 'Download with my detailed history', 'The same, with each play, pause and skip that your apps have sent.')}
${hasSynced && row(pathTo(services, ACCOUNT_PATHS.deleteListening), 'Delete my listening data', 'Removes all that your apps have synced here.')}
</ul></section>`;
}

export function listeningRoutes(services: Services): Router {
  const router = Router();
  router.get(
    ACCOUNT_PATHS.portcast,
    guarded(services, signedIn, async ({ member }, { query }, response) => {
      if (!services.settings.portcast && !(await hasListening(services, member.id))) throw notFound();
      const file = await portcastFileOf(services, member, typed(query, 'history') === 'yes');
      response.attachment('my-shows.portcast.json').type('application/vnd.portcast+json').send(file);
    }),
  );
  router
    .route(ACCOUNT_PATHS.deleteListening)
    .get(
      guarded(services, signedIn, (browser, _request, response) =>
        sendPage(services, response, stepPage(services, browser, DELETE_STEP)),
      ),
    )
    .post(
      ...readForm(services),
      guarded(services, signedIn, async ({ memberId }, _request, response) => {
        await eraseListening(services, memberId);
        response.redirect(303, accountPath(services, 'listening-deleted'));
      }),
    );
  return router;
}
