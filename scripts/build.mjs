// Bundles the workspace packages into dist. It must also work when npm, which knows nothing of the
// workspace, installs us from a git URL: so it finds the packages by their manifests, not by links.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The source of each subpath export. `name` becomes dist/lib/name.js and .d.ts, for `exports` in package.json. */
const EXPORTS = { eleventy: 'packages/eleventy/src/index.ts', express: 'packages/cli/src/express.ts' };

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const packageFolders = ['packages', 'adapters'].flatMap((parent) =>
  readdirSync(join(root, parent))
    .map((name) => join(root, parent, name))
    .filter((folder) => existsSync(join(folder, 'package.json'))),
);

/** @type {Map<string, string>} The source file behind each import of a workspace package. */
const workspaceFiles = new Map();
for (const folder of packageFolders) {
  /** @type {{ name: string, exports: Record<string, string> }} */
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const [subpath, file] of Object.entries(exports))
    workspaceFiles.set(name + subpath.slice(1), join(folder, file));
}

const { outputFiles } = await build({
  write: false,
  absWorkingDir: root,
  entryPoints: {
    'open-membership': 'packages/cli/src/open-membership.ts',
    'bbs-worker': 'packages/credentials/src/bbs/worker.ts',
    ...EXPORTS,
  },
  outdir: join(dist, 'lib'),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  plugins: [
    {
      name: 'workspace',
      setup: (builder) =>
        builder.onResolve({ filter: /^@open-membership\// }, ({ path }) => ({
          path: workspaceFiles.get(path),
        })),
    },
  ],
});

const wanted = new Map(outputFiles.map(({ path, contents }) => [path, Buffer.from(contents)]));
for (const [name, source] of Object.entries(EXPORTS)) {
  wanted.set(join(dist, 'lib', `${name}.d.ts`), Buffer.from(declarationsOf(source)));
}
for (const folder of packageFolders) {
  for (const file of filesIn(join(folder, 'assets'))) {
    wanted.set(join(dist, relative(folder, file)), readFileSync(file));
  }
}
// Files that are already right are not touched, since a running server may be about to load one.
for (const [file, contents] of wanted) {
  if (existsSync(file) && readFileSync(file).equals(contents)) continue;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents);
}
for (const file of filesIn(dist)) if (!wanted.has(file)) rmSync(file);

/**
 * An export's types come from its one file, so that no inner type becomes a promise by accident.
 *
 * @param {string} source
 * @returns {string}
 */
function declarationsOf(source) {
  const tsc = join(dirname(fileURLToPath(import.meta.resolve('typescript/package.json'))), 'bin', 'tsc');
  const flags =
    '--ignoreConfig --declaration --emitDeclarationOnly --isolatedDeclarations --noCheck --noResolve';
  const folder = mkdtempSync(join(tmpdir(), 'open-membership-types-'));
  try {
    execFileSync(process.execPath, [tsc, ...flags.split(' '), '--outDir', folder, source], {
      cwd: root,
      stdio: ['ignore', process.stderr, process.stderr],
    });
    const declarations = readFileSync(join(folder, `${basename(source, '.ts')}.d.ts`), 'utf8');
    if (/(?:from |import ?\(?)['"](?:\.|@open-membership\/)/.test(declarations)) {
      throw new Error(`${source} exports a type from another file of ours. Declare it in ${source} itself.`);
    }
    return declarations;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(folder) {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}
