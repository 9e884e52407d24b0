import { readdirSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { formatProblem, type FileProblem } from '../../common/yaml/yaml-file';
import { wholeFileProblem } from '../../engine/policy/policy-file';
import { PolicyLoadError } from '../../engine/policy/policy-store';
import { endWith, EXIT } from '../exit';
import { isFolder } from '../io/inputs';
import { withEngine } from '../local-engine';
import type { SettingsOptions } from '../options';
import { runCase } from '../policy/run-case';
import { readTestFile } from '../policy/test-file';
import { counted, print, printJson } from '../terminal';

interface Report {
  readonly cases: { file: string; name: string; passed: boolean; problems: FileProblem[] }[];
  /** What kept a file's cases from running. */
  readonly errors: FileProblem[];
}

const yamlFilesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.ya?ml$/i.test(name) && !/(?:^|[/\\])\./.test(name))
    .sort()
    .map((name) => join(folder, name));

async function runFile(file: string, options: SettingsOptions, report: Report): Promise<void> {
  const read = readTestFile(file);
  if (!read.ok) {
    report.errors.push(...read.problems);
    return;
  }
  const { policy, policies_dir: folder, tenant, cases } = read.value;
  const policies = options.policies ?? (folder && (isAbsolute(folder) ? folder : join(dirname(file), folder)));
  try {
    await withEngine({ ...options, policies, tenant }, {}, async (local) => {
      for (const [i, testCase] of cases.entries()) {
        const misses = await runCase(local, { policy, ...testCase });
        const problems = misses.map(({ path, message }) => read.locate(['cases', i, ...path], message));
        report.cases.push({ file, name: testCase.name ?? `case ${i + 1}`, passed: misses.length === 0, problems });
      }
    });
  } catch (error) {
    if (!(error instanceof PolicyLoadError)) throw error;
    report.errors.push(...error.problems);
  }
}

export async function testPolicies(paths: string[], options: SettingsOptions): Promise<void> {
  const report: Report = { cases: [], errors: [] };
  for (const path of paths) {
    const files = isFolder(path) ? yamlFilesIn(path) : [path];
    if (files.length === 0) report.errors.push(wholeFileProblem(path, 'The folder holds no YAML file.'));
    for (const file of files) await runFile(file, options, report);
  }
  const { cases, errors } = report;
  const passed = cases.filter((each) => each.passed).length;
  const failed = cases.length - passed;
  const ok = failed === 0 && errors.length === 0;
  if (!ok) endWith(EXIT.failed);
  if (options.json) {
    printJson({ ok, passed, failed, cases, errors });
    return;
  }
  for (const each of cases) {
    print(`${each.passed ? 'ok  ' : 'FAIL'} ${each.name}`, each.passed ? 'green' : 'red');
    for (const problem of each.problems) print(`     ${formatProblem(problem)}`);
  }
  for (const error of errors) print(formatProblem(error), 'red');
  print(`${passed} passed, ${failed} failed, ${counted(errors.length, 'error')}.`, ok ? 'green' : 'red');
}
