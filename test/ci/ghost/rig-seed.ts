import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rename, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GhostClient, type Json, OWNER } from './rig-client.ts';
import { freePort, INSTALLATION, launchGhost } from './rig-process.ts';

const KEY_FILE = 'admin-key';

/** Fills `content` with a site that has an owner and an integration, and no posts. Gives the Admin API key. */
export async function copySeededSite(content: string): Promise<string> {
  await cp(await seededSite(), content, { recursive: true });
  return readFile(join(content, KEY_FILE), 'utf8');
}

/** Migrating takes longer than a boot, so it is done once for each state of this file. */
async function seededSite(): Promise<string> {
  const recipe = createHash('sha256')
    .update(await readFile(new URL(import.meta.url)))
    .update(JSON.stringify(OWNER));
  const site = join(INSTALLATION, `.site-${recipe.digest('hex').slice(0, 12)}`);
  if (existsSync(site)) return site;
  const draft = await mkdtemp(`${site}-draft-`);
  try {
    await seed(draft);
    await rename(draft, site);
  } catch (error) {
    // Another test file may have been quicker.
    if (!existsSync(site)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return site;
}

async function seed(content: string): Promise<void> {
  const shipped = join(INSTALLATION, 'content');
  for (const folder of await readdir(shipped)) await mkdir(join(content, folder));
  for (const theme of await readdir(join(shipped, 'themes'))) {
    await symlink(join(shipped, 'themes', theme), join(content, 'themes', theme));
  }
  const port = await freePort();
  const publicUrl = `http://127.0.0.1:${port}`;
  const ghost = await launchGhost({ port, publicUrl, content });
  try {
    const client = new GhostClient(port, publicUrl);
    await client.send('POST', 'ghost/api/admin/authentication/setup/', {
      setup: [{ ...OWNER, blogTitle: 'Test' }],
    });
    const owner = client.asOwner();
    for (const { id } of (await owner('GET', 'posts/')).posts) await owner('DELETE', `posts/${id}/`);
    const { integrations } = await owner('POST', 'integrations/?include=api_keys', {
      integrations: [{ name: 'open-membership' }],
    });
    const key = integrations[0].api_keys.find(({ type }: Json) => type === 'admin');
    await writeFile(join(content, KEY_FILE), key.secret);
  } finally {
    await ghost.stop();
  }
}
