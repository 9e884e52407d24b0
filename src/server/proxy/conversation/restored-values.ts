import { groupBy } from '../../../common';
import type { TypeRegistry } from '../../../detection/entities/type-registry';
import { isOrdinary } from '../../../detection/repeats/context-agrees';
import type { Handover } from '../../../engine/rehydrate/restore-pieces';
import { findMarked, type MarkLookup, type Remembered } from './find-marked';
import type { History } from './history';
import { digest, WITH_RENEWAL, type ProxyMemory } from './memory';
import { marksOf, neighbourKeys } from './value-marks';

/** Exists while any value is noted, which spares a credential that has none the search. */
const ANY = 'any';
const JOINED_BEFORE = /(?<![\p{sc=Latin}\d])[\p{sc=Latin}\d]{1,20}$/u;
const JOINED_AFTER = /^[\p{sc=Latin}\d]{1,20}/u;

/** Gives the restored values in a part. Ask for the parts in their order. */
export type Search = (part: number) => Promise<readonly Remembered[]>;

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
  ) {}

  /** Undefined if there is nothing to search for. */
  async searchIn(history: History, types: TypeRegistry): Promise<Search | undefined> {
    if (!(await this.lookUp([ANY])).has(ANY)) return undefined;
    let rest: { from: number; found: Remembered[][] } | undefined;
    // The first part that needs a search brings all later ones along, which saves round trips.
    return async (part) => {
      rest ??= { from: part, found: await this.findIn(history, part, types) };
      return rest.found[part - rest.from]!;
    };
  }

  /**
   * The values in each part from `from` on. A value is left out of a part that had gone up, in this very history,
   * before the value was first restored. Hiding it there now would protect nothing, and cost the prompt cache.
   */
  private async findIn(history: History, from: number, types: TypeRegistry): Promise<Remembered[][]> {
    const parts = history.parts.slice(from);
    const searched = parts.flatMap(({ source, byModel = false }) => source.pieces.map((piece) => ({ piece, byModel })));
    const found = groupBy(await findMarked(searched, types, this.lookUp), ({ piece }) => piece);
    const keys = found.size > 0 ? history.fingerprints.slice(from).map((each) => each && historyKey(each)) : [];
    const notes = await this.lookUp(keys.filter((key) => key !== undefined));

    const restoredLater = new Set<string>();
    const results = [];
    for (let i = parts.length - 1; i >= 0; i--) {
      for (const id of idsIn(notes.get(keys[i] ?? ''))) restoredLater.add(id);
      const all = parts[i]!.source.pieces.flatMap((piece) => found.get(piece) ?? []);
      results.push(restoredLater.size === 0 ? all : all.filter(({ key }) => !restoredLater.has(idOf(key))));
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
    notes.set(ANY, '');
    const ofHistory = historyKey(history.fingerprint);
    // Reading renews the notes that exist.
    const known = await this.lookUp([...notes.keys(), ofHistory]);
    const changed = [...notes].filter(([key, note]) => known.get(key) !== note);
    const ids = changed.flatMap(([key, note]) => (note !== '' && !known.has(key) ? idOf(key) : []));
    if (ids.length > 0) changed.push([ofHistory, [...idsIn(known.get(ofHistory)), ...ids].join()]);
    await this.memory.put(new Map(changed.map(([key, note]) => [this.own(key), note])));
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
