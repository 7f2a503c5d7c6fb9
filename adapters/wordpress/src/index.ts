export { createWordPressSource, type WordPressOptions } from './source.ts';
