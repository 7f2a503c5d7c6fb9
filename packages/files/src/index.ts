export { lockFile } from './lock.ts';
export { configFolder } from './places.ts';
export { writePrivately } from './write.ts';
