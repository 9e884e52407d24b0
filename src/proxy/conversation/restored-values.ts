import { randomUUID } from 'node:crypto';
import { isOrdinary } from '../../detection/repeats/context-agrees';
import type { TypeRegistry } from '../../entities/type-registry';
import type { Handover } from '../../rehydrate/restore-pieces';
import { digest } from './digest';
import { findMarked, groupByPiece, type MarkLookup, type Remembered } from './find-marked';
import { WITH_RENEWAL, type ProxyMemory } from './memory';
import type { History } from './history';
import { marksOf, neighbourKeys } from './value-marks';

/** The first exists while any value is noted. The second changes whenever one is added. */
const [ANY, VERSION] = ['any', 'version'];
/** A search renews the notes that it finds, so its result is used for this share of their time only. */
const SEARCHES_PER_TTL = 10;
const JOINED_BEFORE = /(?<![\p{sc=Latin}\d])[\p{sc=Latin}\d]{1,20}$/u;
const JOINED_AFTER = /^[\p{sc=Latin}\d]{1,20}/u;

export interface Found {
  readonly values: readonly Remembered[];
  /** Some values are left out, since the part had gone up with them before. */
  readonly sentBefore: boolean;
}

export interface Search {
  /** While this stays the same, so does what is found in a part. */
  readonly version: string;
  /** Ask for the parts in their order. */
  find(part: number): Promise<Found>;
}

/**
 * The values that the proxy has given back to one credential. A client can send them up again in any history, with
 * nothing near them that a detector knows, so each request is searched for them.
 */
export class RestoredValues {
  private readonly noted = new Set<string>();
  private unsaved = new Map<string, string>();

  constructor(
    private readonly memory: ProxyMemory,
    private readonly owner: string,
    private readonly ttlSeconds: number,
  ) {}

  /** Undefined if there is nothing to search for. */
  async searchIn(history: History, types: TypeRegistry): Promise<Search | undefined> {
    const notes = await this.lookUp([ANY, VERSION]);
    if (!notes.has(ANY)) return undefined;
    const period = Math.floor((Date.now() / 1000 / this.ttlSeconds) * SEARCHES_PER_TTL);
    let rest: { from: number; found: Found[] } | undefined;
    return {
      version: `${notes.get(VERSION) ?? ''} ${period}`,
      // The first part that needs a search brings all later ones along, which saves round trips.
      find: async (part) => {
        rest ??= { from: part, found: await this.findIn(history, part, types) };
        return rest.found[part - rest.from]!;
      },
    };
  }

  /**
   * The values in each part from `from` on. A value is left out of a part that had gone up, in this very history,
   * before the value was first restored. Hiding it there now would protect nothing, and cost the prompt cache.
   */
  private async findIn(history: History, from: number, types: TypeRegistry): Promise<Found[]> {
    const parts = history.parts.slice(from);
    const searched = parts.flatMap(({ source, byModel = false }) => source.pieces.map((piece) => ({ piece, byModel })));
    const found = groupByPiece(await findMarked(searched, types, this.lookUp));
    const keys = found.size > 0 ? history.fingerprints.slice(from).map((each) => each && historyKey(each)) : [];
    const notes = await this.lookUp(keys.filter((key) => key !== undefined));

    const restoredLater = new Set<string>();
    const results = [];
    for (let i = parts.length - 1; i >= 0; i--) {
      for (const id of idsIn(notes.get(keys[i] ?? ''))) restoredLater.add(id);
      const all = parts[i]!.source.pieces.flatMap((piece) => found.get(piece) ?? []);
      const values = all.filter(({ key }) => !restoredLater.has(idOf(key)));
      results.push({ values, sentBefore: values.length < all.length });
    }
    return results.reverse();
  }

  note({ entry, text: given = entry.value, before, after }: Handover): void {
    const { value } = entry;
    // A search goes by whole words, and "Schneiders" is another one.
    const joined = (JOINED_BEFORE.exec(before)?.[0] ?? '') + value + (JOINED_AFTER.exec(after)?.[0] ?? '');
    // A title, or the quotes around a value, are no part of it.
    const isRespelt = !given.includes(value) && (entry.type !== 'person' || given.includes('\\'));
    for (const text of new Set([joined, isRespelt ? given : value, value])) {
      if (this.noted.has(text)) continue;
      this.noted.add(text);
      for (const [key, note] of marksOf(text, entry.type)) this.unsaved.set(key, note);
    }
    if (isOrdinary(value)) for (const key of neighbourKeys(before, value, after)) this.unsaved.set(key, '');
  }

  /** `history` is the one that the reply answers. */
  async save(history: History): Promise<void> {
    const notes = this.unsaved;
    if (notes.size === 0) return;
    this.unsaved = new Map();
    const fingerprint = history.fingerprints.findLast((each) => each !== undefined);
    const ofHistory = historyKey(fingerprint ?? '');
    const known = await this.lookUp([...notes.keys(), ofHistory]);
    const added = [...notes.keys()].filter((key) => !known.has(key));
    if (added.length > 0) {
      const ids = added.filter((key) => notes.get(key) !== '').map((key) => idOf(key));
      notes.set(ofHistory, [...idsIn(known.get(ofHistory)), ...ids].join());
      notes.set(VERSION, randomUUID());
    }
    notes.set(ANY, '');
    await this.memory.put(new Map(Array.from(notes, ([key, note]) => [this.own(key), note])));
  }

  private readonly lookUp: MarkLookup = async (keys) => {
    const notes = await this.memory.get(
      keys.map((key) => this.own(key)),
      WITH_RENEWAL,
    );
    const { length } = this.own('');
    return new Map(Array.from(notes, ([key, note]) => [key.slice(length), note]));
  };

  private own(key: string): string {
    return `restored ${this.owner} ${key}`;
  }
}

const historyKey = (fingerprint: string): string => `history ${fingerprint}`;

const idsIn = (note = ''): string[] => note.split(',').filter(Boolean);

/** Short, since a long reply has many. It only has to tell the values of one history apart. */
const idOf = (key: string): string => digest(key).slice(0, 8);
