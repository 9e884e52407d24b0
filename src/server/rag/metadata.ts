import { invalidInput } from '../../common';
import { ExactNumber, parseJson, stringifyJson } from '../../common/json/exact-json';
import { isRecord } from '../../common/validation/request-checker';
import { DELETED_MASK } from '../../engine/tokens/token';
import type { DataKey } from '../storage/database';
import type { Field } from './storage/document-rows';
import type { FieldFilter } from './storage/search-rows';
import { defuseTokens } from './stored-tokens';

const MAX_FILTER_FIELDS = 32;
const MAX_FILTER_VALUES = 1000;

export type Metadata = Record<string, unknown>;

/** Done on each string, since JSON's escapes would hide some token-shaped text. */
export function defuseMetadata(value: unknown): unknown {
  if (typeof value === 'string') return defuseTokens(value);
  if (Array.isArray(value)) return value.map(defuseMetadata);
  if (!isRecord(value) || value instanceof ExactNumber) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [defuseTokens(key), defuseMetadata(each)]));
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

/** Filters compare keyed hashes of the metadata as it was sent, so they work on personal values too. */
export class FieldHashes {
  constructor(
    private readonly key: DataKey,
    private readonly collection: number,
  ) {}

  /** The fields of safe metadata that no erased value stood in. */
  intact(safeMetadata: string): string[] {
    const entries = Object.entries(parseJson(safeMetadata) as Metadata);
    return entries.filter((entry) => !stringifyJson(entry).includes(DELETED_MASK)).map(([name]) => this.hash(name));
  }

  /** A list matches by any of its items. */
  of(metadata: Metadata): Field[] {
    return Object.entries(metadata).flatMap(([name, value]) => {
      const field = this.hash(name);
      return this.values(name, value).map((hash): Field => [field, hash]);
    });
  }

  filter(filter: Metadata = {}): FieldFilter {
    const fields = Object.entries(filter).filter(([, value]) => value !== null);
    if (fields.length > MAX_FILTER_FIELDS || fields.some(([, value]) => listOf(value).length > MAX_FILTER_VALUES)) {
      throw invalidInput(`filter may have ${MAX_FILTER_FIELDS} fields at most, of ${MAX_FILTER_VALUES} values each.`);
    }
    return fields.map(([name, value]) => this.values(name, value));
  }

  private values(name: string, value: unknown): string[] {
    return [...new Set(listOf(value).map((each) => this.hash(name, stringifyJson(each))))];
  }

  private hash(...parts: string[]): string {
    return this.key.hash(['rag field', String(this.collection), ...parts]).toString('base64url', 0, 16);
  }
}
