export { AdminApi, type GhostSite } from './admin-api.ts';
export { createGhostHost } from './host/host.ts';
export { createGhostSource } from './posts/source.ts';
