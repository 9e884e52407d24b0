import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useEngine } from '../support/engine';

const FOLDER = join(__dirname, '../cases');
const TOKEN = /\{\{(\w+):\w+\}\}/g;

// The cases are model-written. A § only keeps made-up keys from looking real.
const casesOf = (file) =>
  readFileSync(join(FOLDER, file), 'utf8')
    .replaceAll('§', '')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

const engine = useEngine();

describe.each(readdirSync(FOLDER).filter((file) => file.endsWith('.jsonl')))('%s', (file) => {
  it.each(casesOf(file))('$id', async ({ text, hide, keep, may_become }) => {
    const transformed = await engine.transform({ input: text });
    // A value that may become a token of one type counts as kept if it did.
    const output = transformed.safe_text.replace(TOKEN, (token, type) => (type === may_become ? token : '\0'));
    const visible = may_become ? await engine.restore(transformed, output) : output;
    expect({
      leaked: hide.map(({ value }) => value).filter((value) => visible.includes(value)),
      lost: keep.filter((value) => !visible.includes(value)),
    }).toEqual({ leaked: [], lost: [] });
    expect(await engine.restore(transformed)).toBe(text);
  });
});
