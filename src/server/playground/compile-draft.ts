import { readYaml, type FileProblem } from '../../common/yaml/yaml-file';
import type { CustomEntitySpec } from '../../detection/entities/custom/entity-spec';
import { CompiledPolicy } from '../../engine/policy/compiled-policy';
import type { Policy } from '../../engine/policy/policy';
import { policyValidator, type Lineage, type PolicyDocument } from '../../engine/policy/policy-document';
import { parsePolicies, type Problems } from '../../engine/policy/policy-file';
import { isNamed, PolicyLinker } from '../../engine/policy/policy-linker';
import type { Surroundings } from '../../engine/policy/policy-store';

const DRAFT = 'draft';
/** Each one's pattern is compiled and tried for every call, while other calls wait. */
const MAX_ENTITIES = 20;
const OUTSIDE_FIELDS = ['endpoint', 'known_values_url', 'values_file'] as const;

export interface CompiledDraft extends Problems {
  /** Absent if there are errors. */
  readonly policy?: Policy;
}

/** What only the operator may write. It is looked for first: even checking a URL would read variables. */
function forbiddenParts(text: string, tenant: string): FileProblem[] {
  const read = readYaml(DRAFT, text, policyValidator());
  if (!read.ok) return [];
  const { entities = [], tenant_id: owner = tenant } = read.value;
  if (entities.length > MAX_ENTITIES) {
    return [read.locate(['entities', MAX_ENTITIES], `entities: A draft can have ${MAX_ENTITIES} at most.`)];
  }
  const outside = entities.flatMap((entity, i) =>
    OUTSIDE_FIELDS.filter((field) => entity[field] !== undefined).map((field) =>
      read.locate(['entities', i, field], `entities[${i}].${field}: A draft cannot name a URL or a file.`, true),
    ),
  );
  if (owner === tenant) return outside;
  return [read.locate(['tenant_id'], 'tenant_id: A draft can name only your own tenant.'), ...outside];
}

const callsOut = ({ endpoint, known_values_url: url }: CustomEntitySpec): boolean => (endpoint ?? url) !== undefined;

/** Switched off and not removed, so that rules can still name them. */
const offline = (document: PolicyDocument): PolicyDocument => ({
  ...document,
  entities: document.entities?.map((entity) => (callsOut(entity) ? { ...entity, enabled: false } : entity)),
});

/** Compiles a caller's YAML as if it were saved beside the serving policies. It reads and calls nothing. */
export function compileDraft(text: string, tenant: string, surroundings: Surroundings): CompiledDraft {
  const { shipped, own, vocabulary, stored } = surroundings;
  const forbidden = forbiddenParts(text, tenant);
  if (forbidden.length > 0) return { errors: forbidden, warnings: [] };

  const { files, errors, warnings } = parsePolicies([{ file: DRAFT, text }], vocabulary, own);
  const [draft] = files;
  if (!draft) return { errors, warnings };
  const { name, tenant_id: owner } = draft.document;
  const linker = new PolicyLinker(
    shipped,
    [...own.filter(({ document }) => !isNamed(document, name, owner)), draft],
    [],
  );
  // The others' problems would name the operator's files.
  errors.push(...linker.errors.filter(({ file }) => file === DRAFT));
  if (errors.length > 0) return { errors, warnings };

  const [, ...parents] = linker.lineages.find(([first]) => first === draft.document)!;
  for (const { id } of parents.flatMap(({ entities = [] }) => entities).filter(callsOut)) {
    warnings.push(draft.locate(['extends'], `The inherited entity ${id} is left out, because a draft calls no URL.`));
  }
  const lineage: Lineage = [draft.document, ...parents.map(offline)];
  return { errors, warnings, policy: new CompiledPolicy(lineage, vocabulary).withStored(stored) };
}
