// Puts every regular expression of src/ through recheck, and fails if one can take more than linear time.
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { version } from 'recheck/package.json';
import { packageFile } from '../../src/common/package';
import { buildPatterns } from './build-patterns';
import { readPatterns, sourceFiles, type Pattern } from './source-patterns';
import { asChecked, faultOf, PARAMETERS } from './verdict';
import { keyOf, watchPatterns } from './watch-patterns';

const SOURCE = packageFile('src');
const CACHE = packageFile('.cache', 'safe-patterns.txt');
/** The library compiles its caller's own patterns here, as the threat model says. */
const CALLERS_PATTERNS = /library\/(?:redact\/custom-patterns|agent-tool\/guard-text)\.ts/;

const report = (site: string, problem: string): void => {
  console.error(`${relative('.', site)}: ${problem}`);
  process.exitCode = 1;
};

async function allPatterns(): Promise<Pattern[]> {
  const files = sourceFiles(SOURCE);
  const { literals, builders } = readPatterns(files);
  const { built, reached, quoted, used } = await watchPatterns(SOURCE, () => buildPatterns(files));
  for (const site of builders) {
    if (reached.has(site) || CALLERS_PATTERNS.test(site)) continue;
    report(site, 'builds a pattern that was not seen. Reach it from tools/redos/build-patterns.ts.');
  }
  const byKey = new Map([...built, ...literals].map((pattern) => [keyOf(pattern), pattern]));
  // A mere part of other patterns is checked in those, with the anchors and flags that it really runs with.
  return [...byKey].filter(([key]) => used.has(key) || !quoted.has(key)).map(([, pattern]) => pattern);
}

async function main(): Promise<void> {
  const patterns = await allPatterns();
  const safeBefore = new Set(existsSync(CACHE) ? readFileSync(CACHE, 'utf8').split('\n') : []);
  const safe: string[] = [];
  for (const pattern of patterns) {
    const id = hash('sha256', JSON.stringify([version, PARAMETERS, ...asChecked(pattern)]));
    const fault = safeBefore.has(id) ? undefined : await faultOf(pattern);
    if (fault) report(pattern.site, `${keyOf(pattern).slice(0, 120)}: ${fault}`);
    else safe.push(id);
  }
  mkdirSync(dirname(CACHE), { recursive: true });
  writeFileSync(CACHE, safe.join('\n'));
  console.log(`${safe.length} of ${patterns.length} patterns take linear time.`);
}

void main();
