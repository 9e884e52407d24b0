import { didYouMean } from '../../common/text/suggest';
import type { FileProblem } from '../../common/yaml/yaml-file';
import { channelsOf } from './channels';
import type { Lineage, PolicyDocument } from './policy-document';
import type { PolicyFile } from './policy-file';

const MAX_LINEAGE = 16;

/** Links the operator's policies and the shipped ones to their parents, and collects what is wrong with the links. */
export class PolicyLinker {
  readonly errors: FileProblem[] = [];
  /** Of every policy that is not replaced by another. Incomplete when there are errors. */
  readonly lineages: Lineage[] = [];

  constructor(
    private readonly shipped: readonly PolicyFile[],
    private readonly own: readonly PolicyFile[],
    private readonly unreadable: readonly string[],
  ) {
    const visible = shipped.filter(({ document }) => !findFile(own, document.name, undefined));
    for (const entry of [...visible, ...own]) this.link(entry);
  }

  private link(entry: PolicyFile): void {
    const { name, tenant_id, extends: parentName } = entry.document;
    const first = findFile(this.own, name, tenant_id) ?? entry;
    if (first !== entry) this.errors.push(entry.locate(['name'], `"${name}" is already defined in ${first.file}.`));

    const chain = [entry];
    for (let parent = this.parentOf(entry); parent; parent = this.parentOf(parent)) {
      if (parent === entry) {
        const names = [...chain, entry].map(({ document }) => document.name);
        this.report(entry, `These policies form a cycle: ${names.join(' extends ')}.`);
      }
      if (chain.includes(parent)) return;
      if (chain.push(parent) > MAX_LINEAGE) {
        this.report(entry, `The chain is longer than ${MAX_LINEAGE} policies.`);
        return;
      }
    }
    if (chain.length === 1 && parentName !== undefined && !this.unreadable.includes(parentName)) {
      this.report(entry, this.whyMissing(parentName, entry.document));
    }
    const lineage: Lineage = [entry.document, ...chain.slice(1).map(({ document }) => document)];
    this.lineages.push(lineage);
    if (chain.at(-1)!.document.extends === undefined) this.checkTools(entry, channelsOf(lineage));
  }

  /** A tool's channel may be an inherited one, so only a whole lineage can tell whether it exists. */
  private checkTools(entry: PolicyFile, channels: readonly string[]): void {
    for (const [tool, channel] of Object.entries(entry.document.tools ?? {})) {
      if (channels.includes(channel)) continue;
      const hint = didYouMean(channel, channels) || ` There are: ${channels.join(', ')}.`;
      this.errors.push(entry.locate(['tools', tool], `tools.${tool}: "${channel}" is not a known channel.${hint}`));
    }
  }

  /** Shipped policies build on shipped ones only, so that replacing `default` cannot weaken `strict-pii`. */
  private parentOf(entry: PolicyFile): PolicyFile | undefined {
    const { extends: name, tenant_id } = entry.document;
    if (name === undefined) return undefined;
    const candidates = this.shipped.includes(entry)
      ? []
      : [findFile(this.own, name, tenant_id), findFile(this.own, name, undefined)];
    return candidates.find((candidate) => candidate && candidate !== entry) ?? findFile(this.shipped, name, undefined);
  }

  private whyMissing(parent: string, { name, tenant_id }: PolicyDocument): string {
    if (parent === name) return `These policies form a cycle: ${name} extends itself.`;
    if (this.own.some(({ document }) => document.name === parent)) {
      return `"${parent}" belongs to a tenant, and only that tenant's policies can extend it.`;
    }
    const usable = [...this.shipped, ...this.own]
      .filter(({ document }) => document.tenant_id === undefined || document.tenant_id === tenant_id)
      .map(({ document }) => document.name);
    return `There is no policy "${parent}".${didYouMean(parent, usable)}`;
  }

  private report(entry: PolicyFile, message: string): void {
    this.errors.push(entry.locate(['extends'], `extends: ${message}`));
  }
}

export const isNamed = (document: PolicyDocument, name: string, tenant: string | undefined): boolean =>
  document.name === name && document.tenant_id === tenant;

const findFile = (files: readonly PolicyFile[], name: string, tenant: string | undefined): PolicyFile | undefined =>
  files.find(({ document }) => isNamed(document, name, tenant));
