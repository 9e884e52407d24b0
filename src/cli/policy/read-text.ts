import { readFileSync, statSync } from 'node:fs';
import { decodeText } from '../../common/text/decode';
import type { FileProblem } from '../../common/yaml/yaml-file';
import { MAX_YAML_LENGTH } from '../../common/yaml/yaml-syntax';
import { wholeFileProblem } from '../../engine/policy/policy-file';
import { describeError } from '../exit';

/** Enough for the longest text that the YAML reader takes, in any encoding. */
const MAX_BYTES = 3 * MAX_YAML_LENGTH;

export function readYamlText(file: string): string | FileProblem {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return wholeFileProblem(file, 'It is not a regular file.');
    if (stats.size > MAX_BYTES) return wholeFileProblem(file, `It is larger than ${MAX_BYTES} bytes.`);
    return decodeText(readFileSync(file));
  } catch (error) {
    return wholeFileProblem(file, describeError(error).message);
  }
}
