// Prints the closing line. A skipped test, a suite that did not load and a failed check each count as a failure.
import { readFileSync } from 'node:fs';

const [file, testStatus, failedChecks] = process.argv.slice(2);
const results = JSON.parse(readFileSync(file, 'utf8') || '{}');
const { numPassedTests: passed = 0, numTotalTests = 0, numRuntimeErrorTestSuites = 0 } = results;
const failedTests = numTotalTests - passed + numRuntimeErrorTestSuites;
const failed = Math.max(failedTests, Number(testStatus !== '0')) + Number(failedChecks);
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
