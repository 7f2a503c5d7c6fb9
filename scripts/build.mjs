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
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The source of each subpath export. In dist/lib, `name` becomes name.js and types/name/index.d.ts. */
const EXPORTS = {
  eleventy: 'packages/eleventy/src/index.ts',
  express: 'packages/cli/src/express.ts',
  portcast: 'packages/portcast/src/library.ts',
  reader: 'packages/reader/src/index.ts',
};

/**
 * Node takes long to load the hundreds of files that these are made of, at each start. They depend on nothing.
 * All other libraries stay outside, where an update of the installation reaches them.
 */
const INLINED = ['kysely', 'stripe', 'zod'];

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
/** @type {{ dependencies: Record<string, string>, devDependencies: Record<string, string> }} */
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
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
  external: Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !INLINED.includes(name)),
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
for (const name of INLINED)
  wanted.set(join(dist, 'licenses', name), readFileSync(join(root, 'node_modules', name, 'LICENSE')));
for (const [name, source] of Object.entries(EXPORTS)) {
  for (const [path, text] of declarationsOf(name, source))
    wanted.set(join(dist, 'lib', path), Buffer.from(text));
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
 * An export's types come from its one file and the `public` folder beside it, so that no inner type becomes a
 * promise by accident.
 *
 * @param {string} name
 * @param {string} source
 * @returns {[path: string, text: string][]} With paths below dist/lib.
 */
function declarationsOf(name, source) {
  const tsc = join(dirname(fileURLToPath(import.meta.resolve('typescript/package.json'))), 'bin', 'tsc');
  const flags =
    '--ignoreConfig --declaration --emitDeclarationOnly --isolatedDeclarations --noCheck --noResolve';
  const sources = [source, ...filesIn(join(root, dirname(source), 'public'))];
  const folder = mkdtempSync(join(tmpdir(), 'open-membership-types-'));
  try {
    execFileSync(process.execPath, [tsc, ...flags.split(' '), '--outDir', folder, ...sources], {
      cwd: root,
      stdio: ['ignore', process.stderr, process.stderr],
    });
    const files = filesIn(folder);
    return files.map((file) => {
      const text = readFileSync(file, 'utf8');
      for (const [, target = ''] of text.matchAll(
        /(?:from |import ?\(?)['"]((?:\.|@open-membership\/)[^'"]*)/g,
      )) {
        if (files.includes(join(dirname(file), target.replace(/\.ts$/, '.d.ts')))) continue;
        throw new Error(`${source} exports a type from ${target}. Declare it there or in public/ beside it.`);
      }
      const path = dirname(file) === folder ? 'index.d.ts' : relative(folder, file);
      return [join('types', name, path), text.replace(/(['"]\.[^'"]*)\.ts(['"])/g, '$1.js$2')];
    });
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
