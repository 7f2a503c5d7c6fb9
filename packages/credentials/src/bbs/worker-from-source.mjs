// In tests and under tsx. The published package has the worker as a bundle, and never loads this.
import { register } from 'tsx/esm/api';

register();

export const { issue, verify } = await import('./worker.ts');
