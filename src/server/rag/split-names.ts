import type { JsonNode } from '../../common/json/json-scan';
import type { Piece } from '../../common/text/pieces';
import { tableRows } from '../../engine/transform/table-rows';

const FIRST_NAME_KEY = /first|given|fore|^vor|pr[eé]nom/i;
const LAST_NAME_KEY = /last|sur|family|^nach|^nom$|apellido/i;

/** The full name of each first or last name field of a JSON record or a table's row, unless two records share that spelling. */
export function fullNamesOfFields(pieces: readonly Piece[], isName: (text: string) => boolean): Map<string, string> {
  const records = new Map<JsonNode | Piece, { first?: string; last?: string }>();
  const names = pieces.filter(({ text }) => isName(text));
  const rows = tableRows(names);
  for (const piece of names) {
    const { leaf, key = '', text } = piece;
    const record = leaf?.kind === 'string' ? leaf.node.parent : rows.get(piece);
    if (!record) continue;
    if (FIRST_NAME_KEY.test(key)) records.set(record, { ...records.get(record), first: text });
    else if (LAST_NAME_KEY.test(key)) records.set(record, { ...records.get(record), last: text });
  }
  const fullNames = new Map<string, string>();
  const shared = new Set<string>();
  for (const { first, last } of records.values()) {
    if (first === undefined || last === undefined) continue;
    const fullName = `${first} ${last}`;
    for (const part of [first, last]) {
      if ((fullNames.get(part) ?? fullName) !== fullName) shared.add(part);
      fullNames.set(part, fullName);
    }
  }
  for (const part of shared) fullNames.delete(part);
  return fullNames;
}
