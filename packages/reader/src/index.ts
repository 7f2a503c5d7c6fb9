export { ReaderError, type ReaderErrorCode } from './public/error.ts';
