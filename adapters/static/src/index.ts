export { plainKey } from './fields.ts';
export { splitAtMarker } from './markdown.ts';
export { type PostFile, readPostFiles } from './post-files.ts';
export { createStaticSource, type StaticSourceOptions } from './source.ts';
