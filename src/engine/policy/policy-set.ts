import { CompiledPolicy, type Vocabulary } from './compiled-policy';
import type { Policy, PolicySource } from './policy';
import type { Lineage } from './policy-document';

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
