import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/**
 * Loads a module that a package ships but leaves out of its `exports`. `path` is relative to the package's
 * main file. Nothing promises that it stays, so package.json pins each such package to one version.
 */
export function importUnexported<Module>(name: string, path: string): Promise<Module> {
  const main = pathToFileURL(createRequire(import.meta.url).resolve(name));
  return import(new URL(path, main).href);
}
