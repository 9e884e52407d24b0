import type { OwnerLink, SessionEntry } from '../session/session';
import type { JsonNode } from '../text/json-scan';
import type { Piece } from '../text/pieces';
import type { Span } from '../text/span';

/** One occurrence of a token. */
export interface Mention {
  readonly piece: Piece;
  readonly value: Span;
  readonly entry: SessionEntry;
}

// "Dr. " and "Tel. " end no sentence.
const SENTENCE_END = /[.!?](?<!\b\p{Lu}\p{Ll}{0,3}\.)\s|\n/u;
// A blank line ends a signature, and each mail header is about someone else.
const BLOCK_END = /\n(?:\s*\n|(?:from|to|b?cc|subject|von|an|betreff):)/i;
const MAX_SIGNATURE_GAP = 80;
const MAX_RECORD_NESTING = 2;
const NAME_PART_KEY = /first|given|fore|middle|last|sur|family|vor|nach|pr[eé]nom|^nom|apellido/i;
const OWNED_BY_MANY = new Set(['person', 'company', 'location']);

const isPerson = ({ entry }: Mention): boolean => entry.type === 'person';
const identityOf = ({ entry }: Mention): string => entry.sameAs ?? entry.id;

/** Cuts the mentions into runs, wherever the text between two of them `separates` them. */
function runs(mentions: readonly Mention[], separates: (gap: string) => boolean): Mention[][] {
  const result: Mention[][] = [];
  mentions.forEach((mention, i) => {
    const before = mentions[i - 1];
    const { piece, value } = mention;
    if (before?.piece !== piece || separates(piece.text.slice(before.value.end, value.start))) result.push([mention]);
    else result.at(-1)!.push(mention);
  });
  return result;
}

const endsBlock = (gap: string): boolean =>
  gap.length > MAX_SIGNATURE_GAP || BLOCK_END.test(gap) || SENTENCE_END.test(gap.replace(/\r?\n/g, '|'));

function recordOf(node: JsonNode): JsonNode | undefined {
  let record = node.parent;
  while (record && !record.keys) record = record.parent;
  return record;
}

/** The people named by each JSON record's own fields. A first and a last name in two fields are one person. */
function peopleByRecord(mentions: readonly Mention[]): Map<JsonNode, Mention[]> {
  const records = new Map<JsonNode, Mention[]>();
  for (const mention of mentions) {
    const { piece, value } = mention;
    const record = piece.leaf?.kind === 'string' && isPerson(mention) && recordOf(piece.leaf.node);
    if (!record || value.end - value.start < piece.text.length / 2) continue;
    if (!records.get(record)?.push(mention)) records.set(record, [mention]);
  }
  return records;
}

/** Finds whose values are whose: in the same sentence, signature or JSON record, where no other person competes. */
export function ownerLinks(mentions: readonly Mention[]): OwnerLink[] {
  const links: OwnerLink[] = [];
  if (!mentions.some(isPerson)) return links;
  const link = (values: readonly Mention[], people: readonly Mention[]): void => {
    const owner = identityOf(people[0]!);
    if (people.some((person) => identityOf(person) !== owner)) return;
    for (const value of values) if (!OWNED_BY_MANY.has(value.entry.type)) links.push([identityOf(value), owner]);
  };

  const recordOwners = new Map<JsonNode, Mention | undefined>();
  for (const [record, people] of peopleByRecord(mentions)) {
    const keys = new Set(people.map(({ piece }) => piece.key ?? ''));
    const isSplitName = keys.size === people.length && [...keys].every((key) => NAME_PART_KEY.test(key));
    const isOne = isSplitName || new Set(people.map(identityOf)).size === 1;
    recordOwners.set(record, isOne ? people.at(-1) : undefined);
  }

  for (const block of runs(mentions, endsBlock)) {
    const inBlock = block.filter(isPerson);
    if (inBlock.length === 0) {
      const { leaf } = block[0]!.piece;
      let record = leaf && recordOf(leaf.node);
      for (let up = 0; record && !recordOwners.has(record) && up < MAX_RECORD_NESTING; up++) record = recordOf(record);
      const owner = record && recordOwners.get(record);
      if (owner) link(block, [owner]);
    } else if (new Set(inBlock.map(identityOf)).size === 1) link(block, inBlock);
    else {
      for (const sentence of runs(block, (gap) => SENTENCE_END.test(gap))) {
        if (sentence.some(isPerson)) link(sentence, sentence.filter(isPerson));
      }
    }
  }
  return links;
}
