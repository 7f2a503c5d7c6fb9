export { loadSettings } from './config/load.ts';
export { configJsonSchema } from './config/schema.ts';
export { startInstallation } from './installation.ts';
export { listen } from './listen.ts';
export { Shutdown } from './shutdown.ts';
export { removeFromOutput, removeStaleOutput, writeOutput } from './static-build/output.ts';
export { isInside, prepareBuild, realPathOf, type StaticBuild } from './static-build/prepare.ts';
