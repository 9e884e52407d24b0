import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useEngine } from './support/engine';

// The cases are model-written. A § only breaks up made-up keys.
const cases = readFileSync(join(__dirname, 'cases', 'everyday.jsonl'), 'utf8')
  .replaceAll('§', '')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

describe('everyday text under the default policy', () => {
  const engine = useEngine();

  it.each(cases)('$id', async ({ text, hide, keep }) => {
    const { safe_text } = await engine.transform({ input: text });
    const leaked = hide.filter(({ value }) => safe_text.includes(value));
    const lost = keep.filter((words) => !safe_text.includes(words));
    expect({ leaked, lost }).toEqual({ leaked: [], lost: [] });
  });
});
