import { BUILTIN_ENTITIES } from '../../entities/catalogue';
import type { EntityDefinition } from '../../entities/define-entity';
import type { Scan } from '../detector';
import { Scanner } from './scanner';

/** Makes a scan for the types that have rules. One pass over the text serves them all. */
export function createPatternScan(definitions: readonly EntityDefinition[] = BUILTIN_ENTITIES): Scan {
  const scanner = new Scanner(definitions);
  return (text, hints) => scanner.scan(text, hints);
}
