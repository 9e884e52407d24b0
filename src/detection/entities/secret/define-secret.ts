import { defineEntity, type EntityDefinition } from '../define-entity';
import { asWritten } from '../forms';

export type Secret = Omit<EntityDefinition, 'category' | 'level' | 'canonical' | 'nearMisses'> & {
  /** Each text with the reason why it stays. */
  readonly nearMisses: Readonly<Record<string, string>>;
};

export const defineSecret = ({ nearMisses, ...secret }: Secret): EntityDefinition =>
  defineEntity({
    ...secret,
    category: 'secret',
    level: 1,
    canonical: asWritten,
    nearMisses: Object.entries(nearMisses).map(([text, why]) => ({ text, why })),
  });

/** Fills the body of an example, so that no file holds what looks like a real key. */
export const filler = (length: number, pattern = 'q7Rk2Wm9Xd4T'): string => ''.padEnd(length, pattern);

export const hexFiller = (length: number): string => filler(length, '4c9e1b7a52d');
