import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The path of a file that ships with the package. This folder is two levels below its root. */
export const packageFile = (...parts: string[]): string => join(__dirname, '..', '..', ...parts);

export const VERSION = (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
