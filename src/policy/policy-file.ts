import type { DataProblem } from '../text/schema-problems';
import { readYaml, type FileProblem, type Locate, type YamlResult } from '../text/yaml-file';
import { MAX_PROBLEMS } from '../text/yaml-syntax';
import { checkNames } from './check-names';
import type { Vocabulary } from './compiled-policy';
import { policyValidator, type PolicyDocument } from './policy-document';
import { unreachableRules } from './unreachable-rules';

export interface PolicyText {
  readonly file: string;
  readonly text: string;
  /** The name that the file's path suggests. */
  readonly pathName?: string;
}

export interface PolicyFile {
  readonly document: PolicyDocument;
  readonly file: string;
  readonly locate: Locate;
}

export interface Problems {
  readonly errors: FileProblem[];
  readonly warnings: FileProblem[];
}

export interface ParsedPolicies extends Problems {
  readonly files: PolicyFile[];
  /** Names of files that could not be read as a policy. Their own errors say so: no others need to. */
  readonly unreadable: string[];
}

export const wholeFileProblem = (file: string, message: string): FileProblem => ({ file, line: 1, column: 1, message });

export function parsePolicies(texts: readonly PolicyText[], vocabulary: Vocabulary): ParsedPolicies {
  const parsed: ParsedPolicies = { files: [], unreadable: [], errors: [], warnings: [] };
  for (const source of texts) parseInto(parsed, source, vocabulary);
  return parsed;
}

function parseInto(parsed: ParsedPolicies, { file, text, pathName }: PolicyText, vocabulary: Vocabulary): void {
  const result: YamlResult<PolicyDocument> =
    text.trim() === ''
      ? { ok: false, problems: [wholeFileProblem(file, 'The file is empty.')] }
      : readYaml(file, text, policyValidator());
  if (!result.ok) {
    parsed.errors.push(...result.problems);
    if (pathName !== undefined) parsed.unreadable.push(pathName);
  }
  const content = result.ok ? { data: result.value, locate: result.locate } : result.rejected;
  if (!content) return;

  const { errors, warnings } = checkNames(content.data, vocabulary);
  if (result.ok) {
    const document = result.value;
    parsed.files.push({ document, file, locate: result.locate });
    warnings.push(...unreachableRules(document, vocabulary.types));
    // Several tenants may each have a policy of one name, so their files cannot all be called after it.
    if (pathName !== undefined && pathName !== document.name && document.tenant_id === undefined) {
      warnings.push({ path: ['name'], message: `Requests call this policy "${document.name}", not "${pathName}".` });
    }
  }
  const place = ({ path, message, inKey }: DataProblem): FileProblem => content.locate(path, message, inKey);
  parsed.errors.push(...errors.slice(0, MAX_PROBLEMS).map(place));
  parsed.warnings.push(...warnings.slice(0, MAX_PROBLEMS).map(place));
}
