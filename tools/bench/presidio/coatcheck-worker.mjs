// Coatcheck's side of the benchmark. Each line in is a JSON list of texts; each line out says what they cost.
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

/** @type {typeof import('../../../src/index.js')} */
const { createEngine } = createRequire(import.meta.url)(String(process.argv[2]));
const engine = await createEngine();

for await (const line of createInterface({ input: process.stdin })) {
  const texts = JSON.parse(line);
  const before = process.cpuUsage();
  let people = 0;
  for (const input of texts) {
    const { entities } = await engine.detect({ input });
    people += entities.filter(({ type }) => type === 'person').length;
  }
  const { user, system } = process.cpuUsage(before);
  console.log(JSON.stringify({ cpuMs: (user + system) / 1000, people }));
}
