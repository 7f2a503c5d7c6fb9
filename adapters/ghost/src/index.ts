export { AdminApi, type GhostSite } from './admin-api.ts';
