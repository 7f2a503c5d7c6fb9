import { disconnectApp, removeDevice } from '@open-membership/accounts';
import { createAppPassword } from '@open-membership/credentials';
import { Router } from 'express';
import { z } from 'zod';
import { parseInput, text } from '../http/input.ts';
import { readForm } from '../pages/forms.ts';
import { sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { signedIn } from '../sign-in/browser.ts';
import { appPasswordPage } from './apps.ts';
import { accountPath } from './done.ts';
import { type AccountHandler, guarded } from './guard.ts';
import { ACCOUNT_PATHS } from './paths.ts';

const chosen = z.object({ id: text });

export function connectedAppRoutes(services: Services): Router {
  const { store, accounts } = services;
  const router = Router();
  const post = (path: string, handle: AccountHandler): void => {
    router.post(path, ...readForm(services), guarded(services, signedIn, handle));
  };
  post(ACCOUNT_PATHS.disconnect, async ({ memberId }, { body }, response) => {
    await disconnectApp(store, memberId, parseInput(chosen, body).id);
    response.redirect(303, accountPath(services, 'disconnected'));
  });
  post(ACCOUNT_PATHS.removeDevice, async ({ memberId }, { body }, response) => {
    await removeDevice(accounts, memberId, parseInput(chosen, body).id);
    response.redirect(303, accountPath(services, 'device-removed'));
  });
  if (!services.catalog.authMethods.includes('http-basic')) return router;
  post(ACCOUNT_PATHS.appPassword, async (browser, { body }, response) => {
    const { name } = parseInput(z.object({ name: text.trim().optional() }), body);
    const password = await createAppPassword(store, browser.memberId, name || 'unnamed', Date.now());
    sendPage(services, response, appPasswordPage(services, browser, password));
  });
  return router;
}
