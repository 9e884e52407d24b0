import { join } from 'node:path';
import { removeFolder, tempFolder } from '../../test/support/folders';
import { readPatterns, sourceFiles } from './source-patterns';
import { faultOf } from './verdict';

it('finds the literals of a folder and the places that build a pattern', () => {
  const folder = tempFolder({ 'a.ts': 'const a = 4 / 2 / 1;\nf(/a+/ig, new RegExp(b));', 'a.spec.ts': '/b/' });
  const site = `${join(folder, 'a.ts')}:2`;
  expect(readPatterns(sourceFiles(folder))).toEqual({
    literals: [{ source: 'a+', flags: 'gi', site }],
    builders: [site],
  });
  removeFolder(folder);
});

it.each([
  [/^(?:[_.-]?(?:\d+|value))*$/i, 'exponential'],
  [/\[(?:\s{0,24}(?:1?\d?\d),){31}\]/y, 'exponential'],
  [/(?<=x(?:a|aa)+)/y, 'exponential'],
  [/\s+$/, 'polynomial'],
  [/(?<=a)\w+\w+!/y, 'polynomial'],
])('fails %s as %s', async (pattern, growth) => {
  expect(await faultOf(pattern)).toContain(growth);
});

it.each([/^(?:[_.-]?(?:\d|value))*$/i, /(?<!\s)\s+$/, /(\d{1,8}),/dy])('passes %s', async (pattern) => {
  expect(await faultOf(pattern)).toBeUndefined();
});
