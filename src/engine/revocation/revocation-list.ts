/** One value to revoke, as the forms of `value-forms.ts`. */
export interface Revocation {
  /** What is recorded. The first is also among `sought`. */
  readonly stored: readonly string[];
  /** If one of these is recorded, the value is revoked already. */
  readonly sought: readonly string[];
  readonly cascade: boolean;
}

/** A recorded form, as it is exported. */
export interface RevokedHash {
  readonly hash: string;
  readonly cascade: boolean;
  readonly counted: boolean;
}

/** All that restoring needs. */
export interface RevocationLookup {
  /** Those of the forms that are revoked at this moment, each with whether it cascades. */
  find(tenant: string, forms: readonly string[]): Promise<ReadonlyMap<string, boolean>>;
}

/** Each tenant's revocations. A change is all or nothing, and durable once it has resolved. */
export interface RevocationList extends RevocationLookup {
  /** Equal for two lists exactly when their hashes can be compared. */
  readonly keyId: string;
  /** Gives the number of values that were not revoked before. */
  add(tenant: string, revocations: readonly Revocation[]): Promise<number>;
  count(tenant: string): Promise<number>;
  /** In the order of their hashes. */
  hashesAfter(tenant: string, hash: string, limit: number): Promise<RevokedHash[]>;
  /** Gives the number of values that were not revoked before. */
  addHashes(tenant: string, hashes: readonly RevokedHash[]): Promise<number>;
}
