// Prints the closing line. A skipped test, a suite that did not load and a failed check each count as a failure.
import { readFileSync } from 'node:fs';

const [file, testStatus, failedChecks, pythonFile] = process.argv.slice(2);
const results = JSON.parse(readFileSync(file, 'utf8') || '{}');
const { numPassedTests: passed = 0, numTotalTests = 0, numRuntimeErrorTestSuites = 0 } = results;
const failedTests = numTotalTests - passed + numRuntimeErrorTestSuites;
const junit = readFileSync(pythonFile, 'utf8');
const count = (name) => Number(new RegExp(` ${name}="(\\d+)"`).exec(junit)?.[1] ?? 0);
const pythonBroken = count('failures') + count('errors');
const pythonPassed = count('tests') - pythonBroken - count('skipped');
// The first Python test that fails has been counted as a failed check.
const pythonFailed = Math.max(0, pythonBroken - 1) + count('skipped');
const failed = Math.max(failedTests, Number(testStatus !== '0')) + Number(failedChecks) + pythonFailed;
console.log(`${passed + pythonPassed} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
