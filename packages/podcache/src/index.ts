export { type Cache, openCache } from './cache.ts';
export type { CacheSettings } from './settings.ts';
