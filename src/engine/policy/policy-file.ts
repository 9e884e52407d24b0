import type { DataProblem } from '../../common/yaml/schema-problems';
import { readYaml, type FileProblem, type Locate, type YamlResult } from '../../common/yaml/yaml-file';
import { MAX_PROBLEMS } from '../../common/yaml/yaml-syntax';
import { typeNameOf, withCustomTypes } from '../../detection/entities/custom/custom-types';
import { checkNames, entityIds } from './check-names';
import type { Vocabulary } from './compiled-policy';
import { policyValidator, type PolicyDocument } from './policy-document';
import { resolveEntities } from './policy-entities';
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

const read = ({ file, text }: PolicyText): YamlResult<PolicyDocument> =>
  text.trim() === ''
    ? { ok: false, problems: [wholeFileProblem(file, 'The file is empty.')] }
    : readYaml(file, text, policyValidator());

/** `others` are files that are loaded already, whose entities these may name. */
export function parsePolicies(
  texts: readonly PolicyText[],
  vocabulary: Vocabulary,
  others: readonly PolicyFile[] = [],
): ParsedPolicies {
  const parsed: ParsedPolicies = { files: [], unreadable: [], errors: [], warnings: [] };
  const results = texts.map(read);
  const documents = [...others.map(({ document }) => document), ...results.map((each) => each.ok && each.value)];
  const defined = documents.flatMap(entityIds).map(typeNameOf);
  texts.forEach((source, i) => parseInto(parsed, source, results[i]!, vocabulary, defined));
  return parsed;
}

function parseInto(
  parsed: ParsedPolicies,
  { file, pathName }: PolicyText,
  result: YamlResult<PolicyDocument>,
  vocabulary: Vocabulary,
  defined: readonly string[],
): void {
  if (!result.ok) {
    parsed.errors.push(...result.problems);
    if (pathName !== undefined) parsed.unreadable.push(pathName);
  }
  const content = result.ok ? { data: result.value, locate: result.locate } : result.rejected;
  if (!content) return;

  const types = withCustomTypes(
    vocabulary.types,
    entityIds(content.data).map((id) => ({ id })),
  );
  const { errors, warnings } = checkNames(content.data, { ...vocabulary, types }, defined);
  if (result.ok) {
    const { entities, ...found } = resolveEntities(result.value, pathName === undefined ? undefined : file);
    const document = entities.length === 0 ? result.value : { ...result.value, entities };
    errors.push(...found.errors);
    warnings.push(...found.warnings);
    parsed.files.push({ document, file, locate: result.locate });
    warnings.push(...unreachableRules(document, types));
    // Several tenants may each have a policy of one name, so their files cannot all be called after it.
    if (pathName !== undefined && pathName !== document.name && document.tenant_id === undefined) {
      warnings.push({ path: ['name'], message: `Requests call this policy "${document.name}", not "${pathName}".` });
    }
  }
  const place = ({ path, message, inKey }: DataProblem): FileProblem => content.locate(path, message, inKey);
  parsed.errors.push(...errors.slice(0, MAX_PROBLEMS).map(place));
  parsed.warnings.push(...warnings.slice(0, MAX_PROBLEMS).map(place));
}
