import { join } from 'node:path';

/** The path of a file that ships with the package. `src` and `dist` both sit directly below its root. */
export const packageFile = (...parts: string[]): string => join(__dirname, '..', ...parts);
