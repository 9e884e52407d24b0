import { isDeepStrictEqual } from 'node:util';
import { packageFile } from '../../common/package';
import { didYouMean } from '../../common/text/suggest';
import { formatProblem, type FileProblem } from '../../common/yaml/yaml-file';
import type { CustomEntitySpec } from '../../detection/entities/custom/entity-spec';
import { CompiledPolicy, type Vocabulary } from './compiled-policy';
import { DirectoryWatcher } from './directory-watcher';
import type { Policy, PolicySource } from './policy';
import { readPolicyDirectory, type DirectoryContents } from './policy-directory';
import type { Lineage } from './policy-document';
import { parsePolicies, wholeFileProblem, type ParsedPolicies, type PolicyFile, type Problems } from './policy-file';
import { isNamed, PolicyLinker } from './policy-linker';

/** Policies that were compiled together. It never changes: a reload makes a new one. */
export class PolicySet implements PolicySource {
  private readonly all: readonly CompiledPolicy[];
  private readonly byTenant = new Map<string | undefined, Map<string, CompiledPolicy>>();

  constructor(lineages: readonly Lineage[], vocabulary: Vocabulary) {
    this.all = lineages.map((lineage) => new CompiledPolicy(lineage, vocabulary));
    for (const policy of this.all) {
      const byName = this.byTenant.get(policy.tenant) ?? new Map<string, CompiledPolicy>();
      this.byTenant.set(policy.tenant, byName.set(policy.name, policy));
    }
  }

  find(name: string, tenant: string): CompiledPolicy | undefined {
    return this.byTenant.get(tenant)?.get(name) ?? this.byTenant.get(undefined)?.get(name);
  }

  list(tenant?: string): Policy[] {
    return this.all.filter((policy) => tenant === undefined || this.find(policy.name, tenant) === policy);
  }
}

export interface StoredEntities {
  /** The same array until something changes. */
  of(tenant: string): readonly CustomEntitySpec[];
}

export interface PolicyStoreOptions extends Vocabulary {
  /** They join every policy of their tenant. */
  readonly storedEntities?: StoredEntities;
  /** Loaded on top of the shipped policies. */
  readonly directory?: string;
  /** Such as the default policy: a set without them is broken. */
  readonly requiredPolicies?: readonly string[];
  /** Called after each reload, but only once for the same errors in a row. */
  readonly onReload?: (result: { ok: boolean; errors: FileProblem[] }) => void;
}

export interface Validation extends Problems {
  readonly valid: boolean;
}

export interface Surroundings {
  readonly shipped: readonly PolicyFile[];
  readonly own: readonly PolicyFile[];
  readonly vocabulary: Vocabulary;
  readonly stored: readonly CustomEntitySpec[];
}

/** Its message lists every problem, one a line. */
export class PolicyLoadError extends Error {
  override readonly name = 'PolicyLoadError';

  constructor(readonly problems: readonly FileProblem[]) {
    super(['The policies could not be loaded:', ...problems.map(formatProblem)].join('\n'));
  }
}

interface Checked extends Problems {
  readonly files: readonly PolicyFile[];
  readonly lineages: readonly Lineage[];
}

const NO_FILES: DirectoryContents = { texts: [], errors: [], warnings: [] };
/** The file name in problems with text that was passed to `validate`. */
const CONTENT = 'content';

/** The shipped policies and the operator's, kept current. A set is swapped in whole, and only when it has no error. */
export class PolicyStore implements PolicySource {
  /** Set while the files on disk are broken and the last good set is serving. */
  lastReloadError: { at: string; errors: FileProblem[] } | undefined;

  private readonly shipped: readonly PolicyFile[];
  private readonly watcher?: DirectoryWatcher;
  private serving: Checked;
  private policies: PolicySet;

  /** Throws a PolicyLoadError if any file is broken. */
  constructor(private readonly options: PolicyStoreOptions) {
    this.shipped = orThrow(this.parse(readPolicyDirectory(packageFile('policies')))).files;
    if (options.directory !== undefined) this.watcher = new DirectoryWatcher(options.directory);
    this.serving = orThrow(this.checkDisk());
    this.policies = new PolicySet(this.serving.lineages, options);
  }

  /** On the set that is serving. */
  get warnings(): readonly FileProblem[] {
    return this.serving.warnings;
  }

  /** The set that is serving, as plain data. It is the same array until a reload. */
  get lineages(): readonly Lineage[] {
    return this.serving.lineages;
  }

  /** Serves the `lineages` of another store from now on. */
  adopt(lineages: readonly Lineage[]): void {
    this.policies = new PolicySet(lineages, this.options);
    this.serving = { ...this.serving, lineages };
  }

  find(name: string, tenant: string): Policy | undefined {
    const policy = this.policies.find(name, tenant);
    const stored = this.options.storedEntities?.of(tenant);
    return stored ? policy?.withStored(stored) : policy;
  }

  list(tenant?: string): Policy[] {
    return this.policies.list(tenant);
  }

  /** What a draft of the tenant is compiled against. It holds nothing of any other tenant. */
  surroundingsOf(tenant: string): Surroundings {
    const { types, detectors, storedEntities } = this.options;
    const own = this.serving.files.filter(({ document }) => (document.tenant_id ?? tenant) === tenant);
    return { shipped: this.shipped, own, vocabulary: { types, detectors }, stored: storedEntities?.of(tenant) ?? [] };
  }

  watch(): void {
    this.watcher?.start((contents) => this.reload(contents));
  }

  close(): void {
    this.watcher?.stop();
  }

  /** Checks one policy as if it were added to the serving set, or else the files on disk. Nothing is loaded. */
  validate(content?: string): Validation {
    const { errors, warnings } = content === undefined ? this.checkDisk() : this.checkContent(content);
    return { valid: errors.length === 0, errors, warnings };
  }

  private reload(contents: DirectoryContents): void {
    const checked = this.check(this.parse(contents));
    const { errors } = checked;
    if (isDeepStrictEqual(errors, this.lastReloadError?.errors)) return;
    const ok = errors.length === 0;
    if (ok) {
      this.policies = new PolicySet(checked.lineages, this.options);
      this.serving = checked;
    }
    this.lastReloadError = ok ? undefined : { at: new Date().toISOString(), errors };
    this.options.onReload?.({ ok, errors });
  }

  private checkDisk(): Checked {
    const { directory } = this.options;
    return this.check(this.parse(directory === undefined ? NO_FILES : readPolicyDirectory(directory)));
  }

  private checkContent(text: string): Checked {
    const parsed = parsePolicies([{ file: CONTENT, text }], this.options, this.serving.files);
    const others = this.serving.files.filter(
      (other) => !parsed.files.some(({ document }) => isNamed(other.document, document.name, document.tenant_id)),
    );
    return this.check({ ...parsed, files: [...others, ...parsed.files] });
  }

  private parse({ texts, errors, warnings }: DirectoryContents): ParsedPolicies {
    const parsed = parsePolicies(texts, this.options);
    return { ...parsed, errors: [...errors, ...parsed.errors], warnings: [...warnings, ...parsed.warnings] };
  }

  private check({ files, unreadable, errors, warnings }: ParsedPolicies): Checked {
    const { directory = packageFile('policies'), requiredPolicies = [] } = this.options;
    const linker = new PolicyLinker(this.shipped, files, unreadable);
    const names = [...this.shipped, ...files].map(({ document }) => document.name);
    const missing = [...new Set(requiredPolicies)]
      .filter((name) => !names.includes(name) && !unreadable.includes(name))
      .map((name) => `The settings name the policy "${name}", but there is none.${didYouMean(name, names)}`)
      .map((message) => wholeFileProblem(directory, message));
    return {
      files,
      lineages: linker.lineages,
      errors: [...errors, ...linker.errors, ...missing].sort(byPosition),
      warnings: warnings.toSorted(byPosition),
    };
  }
}

const byPosition = (a: FileProblem, b: FileProblem): number =>
  a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;

function orThrow<T extends Problems>(result: T): T {
  if (result.errors.length > 0) throw new PolicyLoadError(result.errors);
  return result;
}
