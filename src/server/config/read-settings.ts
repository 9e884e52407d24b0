import type { TSchema } from '@sinclair/typebox';
import Ajv, { type ValidateFunction } from 'ajv';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { SettingsError } from '../../common';
import { decodeText } from '../../common/text/decode';
import { fieldName, schemaProblems } from '../../common/yaml/schema-problems';
import { formatProblem, readYaml } from '../../common/yaml/yaml-file';
import { expandVariables, fieldSchema, fromText, VARIABLES, type Environment } from './environment';
import { SettingsFile } from './settings.schema';

type Validate = ValidateFunction<SettingsFile>;

function readFile(path: string, env: Environment, validate: Validate): SettingsFile {
  let source: string;
  try {
    source = decodeText(readFileSync(path));
  } catch (error) {
    throw new SettingsError(
      `COATCHECK_CONFIG: ${path} cannot be read (${(error as NodeJS.ErrnoException).code ?? ''}).`,
    );
  }
  const unset: string[] = [];
  const result = readYaml(path, source, validate, (data) =>
    expandVariables(data, SettingsFile, env, (variable, at) =>
      unset.push(`${path}: ${fieldName(at)} needs the variable ${variable}, which is not set.`),
    ),
  );
  if (unset.length > 0) throw new SettingsError(unset.join('\n'));
  if (!result.ok) throw new SettingsError(result.problems.map(formatProblem).join('\n'));
  const settings = result.value;
  for (const key of ['data_dir', 'policies_dir'] as const) settings[key] &&= resolve(dirname(path), settings[key]);
  if (settings.audit?.file) settings.audit.file = resolve(dirname(path), settings.audit.file);
  if (settings.onnx_ner?.folder) settings.onnx_ner.folder = resolve(dirname(path), settings.onnx_ner.folder);
  return settings;
}

function override(settings: SettingsFile, path: string[], text: string): void {
  let parent = settings as Record<string, unknown>;
  for (const key of path.slice(0, -1)) parent = (parent[key] ??= {}) as Record<string, unknown>;
  parent[path.at(-1)!] = fromText(text, path.reduce<TSchema | undefined>(fieldSchema, SettingsFile));
}

/** What the operator has set: the file that COATCHECK_CONFIG names, and the variables on top of it. */
export function readSettings(env: Environment): SettingsFile {
  const validate = new Ajv({ allErrors: true, verbose: true, validateSchema: false }).compile<SettingsFile>(
    SettingsFile,
  );
  const settings = env.COATCHECK_CONFIG ? readFile(env.COATCHECK_CONFIG, env, validate) : {};
  for (const [path, names] of Object.entries(VARIABLES)) {
    const name = names.find((each) => env[each]);
    if (!name) continue;
    override(settings, path.split('.'), env[name]!);
    if (validate(settings)) continue;
    const problems = schemaProblems(validate.errors ?? [], SettingsFile, settings);
    throw new SettingsError(problems.map(({ message }) => `${name}: ${message}`).join('\n'));
  }
  return settings;
}
