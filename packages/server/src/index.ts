export { createRequestListener } from './app.ts';
export { Library } from './content/library.ts';
export { Watch } from './content/watch.ts';
export type { SourceSetting } from './content/watched-source.ts';
export type { MediaSettings } from './media/settings.ts';
export type { Brand } from './pages/brand.ts';
export { renderStaticSite, type SiteFile } from './static-site.ts';
