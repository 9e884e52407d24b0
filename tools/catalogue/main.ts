import { writeFileSync } from 'node:fs';
import { BUILTIN_ENTITIES } from '../../src/detection/entities/catalogue';
import { PAGE_PATH, renderPage } from './page';

writeFileSync(PAGE_PATH, renderPage(BUILTIN_ENTITIES));
console.log(`Wrote ${BUILTIN_ENTITIES.length} types to ${PAGE_PATH}`);
