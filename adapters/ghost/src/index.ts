export { AdminApi, type GhostSite } from './admin-api.ts';
export { createGhostSource } from './posts/source.ts';
