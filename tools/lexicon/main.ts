import { writeFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { encodeLexicon } from '../../src/detection/names/lexicon';
import { WordTable } from '../../src/detection/names/lexicon/word-table';
import { buildEntries } from './build';
import { loadPackages } from './packages';

const SLOTS_PER_WORD = 1.3;

const folder = process.argv[2];
if (folder === undefined) {
  console.error('Usage: npm run lexicon -- <data folder>\nmodels/lexicon.md says what the folder holds.');
  process.exit(2);
}
const entries = buildEntries(folder, loadPackages());
const file = encodeLexicon(WordTable.from(entries, SLOTS_PER_WORD));
writeFileSync(packageFile('models', 'lexicon.bin'), file);
console.log(`Wrote models/lexicon.bin: ${entries.length} words in ${file.length} bytes.`);
