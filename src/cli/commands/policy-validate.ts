import { basename, dirname, parse, resolve } from 'node:path';
import { packageFile } from '../../common/package';
import { formatProblem, type FileProblem } from '../../common/yaml/yaml-file';
import { builtinTypes } from '../../detection/entities/catalogue';
import type { Vocabulary } from '../../engine/policy/compiled-policy';
import { readPolicyDirectory } from '../../engine/policy/policy-directory';
import { parsePolicies, wholeFileProblem, type PolicyFile, type Problems } from '../../engine/policy/policy-file';
import { isNamed, PolicyLinker } from '../../engine/policy/policy-linker';
import { readSettings } from '../../server/config/read-settings';
import { CommandError, endWith, EXIT } from '../exit';
import { isFolder, readYamlText } from '../io/inputs';
import { asVariables, type SettingsOptions } from '../options';
import { counted, print, printJson } from '../terminal';

interface Checked extends Problems {
  readonly count: number;
}

const policiesIn = (folder: string, vocabulary: Vocabulary): PolicyFile[] =>
  parsePolicies(readPolicyDirectory(folder).texts, vocabulary).files;

/** As a server would load it. */
function checkFolder(folder: string, vocabulary: Vocabulary, shipped: readonly PolicyFile[]): Checked {
  const read = readPolicyDirectory(folder);
  const parsed = parsePolicies(read.texts, vocabulary);
  const errors = [
    ...read.errors,
    ...parsed.errors,
    ...new PolicyLinker(shipped, parsed.files, parsed.unreadable).errors,
  ];
  if (read.texts.length === 0) errors.push(wholeFileProblem(folder, 'The folder holds no policy.'));
  return { count: read.texts.length, errors, warnings: [...read.warnings, ...parsed.warnings] };
}

/** It may extend the policies beside it, or those of `folder`. Their own problems are not reported. */
function checkFile(file: string, vocabulary: Vocabulary, shipped: readonly PolicyFile[], folder?: string): Checked {
  const text = readYamlText(file);
  if (typeof text !== 'string') return { count: 1, errors: [text], warnings: [] };
  const { name, dir } = parse(resolve(file));
  const [pathName, home] = name === 'policy' ? [basename(dir), dirname(dir)] : [name, dir];
  const around = policiesIn(resolve(folder ?? home), vocabulary).filter((other) => other.file !== resolve(file));
  const own = parsePolicies([{ file, text, pathName }], vocabulary, around);
  const others = around.filter(
    (other) => !own.files.some(({ document }) => isNamed(other.document, document.name, document.tenant_id)),
  );
  const linkErrors = new PolicyLinker(shipped, [...others, ...own.files], own.unreadable).errors;
  return {
    count: 1,
    errors: [...own.errors, ...linkErrors.filter((each) => each.file === file)],
    warnings: own.warnings,
  };
}

const inOrder = (problems: FileProblem[]): FileProblem[] =>
  problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);

export function validatePolicies(paths: string[], options: SettingsOptions): void {
  const { policies_dir: folder, onnx_ner: onnx } = readSettings({ ...process.env, ...asVariables(options) });
  if (paths.length === 0 && !folder) throw new CommandError('Name a policy file or a folder of them.');
  const vocabulary = {
    types: builtinTypes,
    detectors: ['builtin-regex', 'builtin-ner', ...(onnx ? ['onnx-ner'] : [])],
  };
  const shipped = policiesIn(packageFile('policies'), vocabulary);
  const results = (paths.length > 0 ? paths : [folder!]).map((path) =>
    isFolder(path) ? checkFolder(path, vocabulary, shipped) : checkFile(path, vocabulary, shipped, folder),
  );
  const errors = inOrder(results.flatMap((result) => result.errors));
  const warnings = inOrder(results.flatMap((result) => result.warnings));
  const valid = errors.length === 0;
  if (!valid) endWith(EXIT.failed);
  if (options.json) {
    printJson({ valid, errors, warnings });
    return;
  }
  for (const error of errors) print(formatProblem(error), 'red');
  for (const each of warnings) print(formatProblem({ ...each, message: `warning: ${each.message}` }), 'yellow');
  const files = counted(
    results.reduce((sum, { count }) => sum + count, 0),
    'file',
  );
  print(
    `${files}, ${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}.`,
    valid ? 'green' : 'red',
  );
}
