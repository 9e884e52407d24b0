import type { Span } from '../../common/span';
import type { EntityType } from '../entities/entity-type';

/** Shorter runs are ordinary punctuation. The other two bounds keep a search linear. */
const MIN_LENGTH = 6;
const MAX_LENGTH = 256;
const MAX_VALUES_PER_START = 8;

/** Values without a letter or digit, such as some passwords. No index of words can hold them. */
export class SymbolValues {
  private readonly byStart = new Map<string, { text: string; type: EntityType }[]>();

  get isEmpty(): boolean {
    return this.byStart.size === 0;
  }

  add(text: string, type: EntityType): void {
    if (text.length < MIN_LENGTH || text.length > MAX_LENGTH) return;
    const start = text.slice(0, MIN_LENGTH);
    const values = this.byStart.get(start) ?? [];
    if (values.length >= MAX_VALUES_PER_START || values.some((value) => value.text === text)) return;
    this.byStart.set(start, [...values, { text, type }]);
  }

  findIn(text: string): (Span & { type: EntityType })[] {
    const found = [];
    for (let start = 0; !this.isEmpty && start + MIN_LENGTH <= text.length; start++) {
      for (const value of this.byStart.get(text.slice(start, start + MIN_LENGTH)) ?? []) {
        if (text.startsWith(value.text, start)) found.push({ start, end: start + value.text.length, type: value.type });
      }
    }
    return found;
  }
}
