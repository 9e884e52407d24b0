import { readFileSync } from 'node:fs';
import { BUILTIN_ENTITIES } from '../../src/detection/entities/catalogue';
import { PAGE_PATH, renderPage } from './page';

it('docs/reference/entity-types.md is current; if not, run `npm run catalogue`', () => {
  expect(readFileSync(PAGE_PATH, 'utf8')).toBe(renderPage(BUILTIN_ENTITIES));
});
