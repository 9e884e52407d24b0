import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../../common/text/decode';
import type { DataProblem } from '../../common/yaml/schema-problems';
import { checkCustomEntity, type CustomEntitySpec } from '../../detection/entities/custom/custom-entity';
import type { Findings } from './check-names';
import type { PolicyDocument } from './policy-document';

/** Only such files are watched, and the name cannot lead out of the policy's folder. */
export const VALUES_FILE = /^[^./\\][^/\\]*\.txt$/i;
const MAX_VALUES_BYTES = 32 * 2 ** 20;

/** The file's lines, or why it cannot be read. */
function readValues(policyFile: string, name: string): string[] | string {
  const file = join(dirname(policyFile), name);
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > MAX_VALUES_BYTES)
      return `It must be a file of ${MAX_VALUES_BYTES} bytes at most.`;
    return decodeText(readFileSync(file))
      .split(/[\r\n]+/)
      .filter((line) => line.trim() !== '');
  } catch (error) {
    return `It cannot be read (${(error as NodeJS.ErrnoException).code}).`;
  }
}

/**
 * Checks a policy's entities, and gives them with their induced patterns and the values from their files.
 * `file` is absent for a policy that is not on disk. No endpoint is called.
 */
export function resolveEntities(document: PolicyDocument, file?: string): Findings & { entities: CustomEntitySpec[] } {
  const findings: Findings = { errors: [], warnings: [] };
  const entities = (document.entities ?? []).map(({ values_file: name, ...written }, i) => {
    const problem = (field: string, message: string): DataProblem => ({
      path: ['entities', i, ...field.split(/[.[\]]+/).filter(Boolean)],
      message: `entities[${i}].${field}: ${message}`,
    });
    if (name !== undefined) {
      let read: string[] | string = 'It must be the name of a .txt file beside the policy.';
      if (VALUES_FILE.test(name)) read = file === undefined ? [] : readValues(file, name);
      if (typeof read === 'string') findings.errors.push(problem('values_file', read));
      else if (file === undefined)
        findings.warnings.push(problem('values_file', 'It is read only with the policy file.'));
      if (typeof read === 'string' || file === undefined) written.examples = undefined;
      written.values = (written.values ?? []).concat(typeof read === 'string' ? [] : read);
    }
    const { spec, problems } = checkCustomEntity(written, 'file');
    findings.errors.push(...problems.map(({ field, message }) => problem(field, message)));
    return spec;
  });
  return { ...findings, entities };
}
