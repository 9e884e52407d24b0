import { readFileSync } from 'node:fs';
import { formatWithOptions } from 'node:util';
import { runInThisContext } from 'node:vm';
import * as coatcheck from '../../src';
import { packageFile } from '../../src/common/package';

it.each(['reference/input-guard.md', 'guides/agent-tools.md'])(
  'the example in %s prints what the page says',
  async (page) => {
    const [, code] = /^```js\n(.*?)^```/ms.exec(readFileSync(packageFile('docs', page), 'utf8'));
    const printed = [];
    const log = (value) => printed.push(formatWithOptions({ breakLength: Infinity }, value));
    await runInThisContext(`async (require, console) => {${code}}`)(() => coatcheck, { log });
    expect(printed).toEqual([...code.matchAll(/^\/\/ → (.*)/gm)].map(([, line]) => line));
  },
);
