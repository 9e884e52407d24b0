import { invalidInput } from '../../common';
import { checkCustomEntity, type CustomEntitySpec } from '../../detection/entities/custom/custom-entity';
import { inducePattern } from '../../detection/entities/custom/induce';
import { EntityChange, type EntityReply, type EntityRequest } from './entities.schema';

const FORMAT_VERSION = 1;
const MAX_PROBLEMS = 10;

/** A stored entity: the known fields of its request, with the defaults and an induced pattern filled in. */
export type EntityRecord = EntityRequest & Pick<EntityReply, 'kind' | 'enabled'>;

/** The dialect writes ids in capitals, and the engine in small letters. */
export const keyOf = (id: string): string => id.toLowerCase().replace(/^custom:/, '');

/** Only these reach the engine, whatever else a request holds. */
export function knownFields(request: EntityChange): EntityChange {
  const fields: EntityChange = Object.fromEntries(
    Object.entries(request).filter(([name]) => Object.hasOwn(EntityChange.properties, name)),
  );
  const { restore } = fields;
  return restore ? { ...fields, restore: { formatted: restore.formatted, abstract: restore.abstract } } : fields;
}

/** For the engine. The examples were checked when it was written, and need not be tried at each load. */
export function specOf(record: EntityRecord): CustomEntitySpec {
  const fields = knownFields(record);
  delete fields.kind;
  delete fields.examples;
  delete fields.near_misses;
  return { ...fields, id: keyOf(record.id) };
}

function kindOf({ kind, pattern, examples, values }: EntityChange): EntityRecord['kind'] {
  if (kind === 'fewshot' && !examples?.length) throw invalidInput('examples is required when kind is fewshot.');
  if (kind === 'values' && !values?.length) throw invalidInput('values is required when kind is values.');
  if (pattern === undefined && !examples?.length && !values?.length) {
    throw invalidInput('Give a pattern, or examples to induce one from, or values.');
  }
  return kind ?? (pattern !== undefined ? 'regex' : values?.length ? 'values' : 'fewshot');
}

/** Throws a 400 that lists the problems. */
export function recordOf(id: string, fields: EntityChange): EntityRecord {
  const record = { ...fields, id, kind: kindOf(fields), enabled: fields.enabled ?? true };
  const { examples = [], near_misses } = record;
  if (record.kind === 'fewshot') record.pattern ??= inducePattern(examples);
  const { spec, problems } = checkCustomEntity({ ...specOf(record), examples, near_misses });
  if (problems.length > 0)
    throw invalidInput(
      problems
        .slice(0, MAX_PROBLEMS)
        .map(({ field, message }) => `${field}: ${message}`)
        .join(' '),
    );
  return { ...record, pattern: spec.pattern };
}

/** An induced pattern follows new examples, and a written one takes their place. */
export function changed({ id, ...old }: EntityRecord, change: EntityChange): EntityRecord {
  const fields: EntityChange = { ...old, ...change };
  if (fields.kind === 'fewshot' && change.pattern === undefined && (change.examples || old.kind !== 'fewshot')) {
    delete fields.pattern;
  } else if (old.kind === 'fewshot' && !change.examples && fields.pattern !== old.pattern) {
    delete fields.examples;
    fields.kind = 'regex';
  }
  return recordOf(id, fields);
}

export function replyOf(record: EntityRecord): EntityReply {
  const reply: EntityRecord & EntityReply = { ...record, value_count: record.values?.length };
  delete reply.examples;
  delete reply.near_misses;
  delete reply.values;
  return reply;
}

export const writeRecord = (entity: EntityRecord): string => JSON.stringify({ version: FORMAT_VERSION, entity });

/** Undefined for a format that this release does not know. */
export function readRecord(text: string | undefined): EntityRecord | undefined {
  if (text === undefined) return undefined;
  const { version, entity } = JSON.parse(text) as { version: number; entity: EntityRecord };
  return version === FORMAT_VERSION ? entity : undefined;
}

export const isUsable = (record: EntityRecord): boolean =>
  !record.enabled || checkCustomEntity(specOf(record)).problems.length === 0;
