import { append, type Span } from '../../common';
import type { JsonNode } from '../../common/json/json-scan';
import type { Piece } from '../../common/text/pieces';
import type { OwnerLink, SessionEntry } from '../session/session';
import { tableRows } from './table-rows';

/** One occurrence of a token. */
export interface Mention {
  readonly piece: Piece;
  readonly value: Span;
  readonly entry: SessionEntry;
}

// "Dr. " and "Tel. " end no sentence.
const SENTENCE_END = /[.!?](?<!\b\p{Lu}\p{Ll}{0,3}\.)\s|\n/u;
// A blank line ends a signature, and each mail header or vCard is about someone else.
const BLOCK_END =
  /\n(?:[^\S\n]{0,80}\n|(?:begin|from|sender|to|b?cc|subject|date|received|references|von|an|betreff|(?!e-mail)[a-z-]{1,30}-[a-z]{1,20}):)/i;
const OPENS_RECIPIENTS = /(?:^|\n)(?:to|b?cc|an):[ "<]{0,4}$/i;
const LONGEST_RECIPIENTS_LABEL = 10;
const MAX_SIGNATURE_GAP = 80;
const MAX_RECORD_NESTING = 2;
const NAME_PART_KEY = /first|given|fore|middle|last|sur|family|vor|nach|pr[eé]nom|^nom|apellido/i;
const OWNED_BY_MANY = new Set(['person', 'company', 'location']);

const isPerson = ({ entry }: Mention): boolean => entry.type === 'person';
const identityOf = ({ entry }: Mention): string => entry.sameAs ?? entry.id;

/** The text between two mentions of one piece, or of one line of a file, such as a mail's `From`. */
function gapBetween(first: Mention, second: Mention): string | undefined {
  if (first.piece === second.piece) return first.piece.text.slice(first.value.end, second.value.start);
  const whole = first.piece.ancestorAt(0);
  const areCells = first.piece.key !== undefined && second.piece.key !== undefined;
  if (first.piece.leaf || second.piece.leaf || areCells || second.piece.ancestorAt(0) !== whole) return undefined;
  const gap = whole.text.slice(first.piece.spanAt(0, first.value).end, second.piece.spanAt(0, second.value).start);
  // The next line may be another row, a comment or the file's author.
  return /[\r\n]/.test(gap) ? undefined : gap;
}

/** Cuts the mentions into runs, wherever the text between two of them `separates` them. */
function runs(mentions: readonly Mention[], separates: (gap: string) => boolean): Mention[][] {
  const result: Mention[][] = [];
  mentions.forEach((mention, i) => {
    const gap = i > 0 ? gapBetween(mentions[i - 1]!, mention) : undefined;
    if (gap === undefined || separates(gap)) result.push([mention]);
    else result.at(-1)!.push(mention);
  });
  return result;
}

/** In a list of recipients, each comma starts another person. */
function byRecipient(block: Mention[]): Mention[][] {
  const { piece, value } = block[0]!;
  const [text, start] = piece.leaf
    ? [piece.text, value.start]
    : [piece.ancestorAt(0).text, piece.spanAt(0, value).start];
  const isList = OPENS_RECIPIENTS.test(text.slice(Math.max(0, start - LONGEST_RECIPIENTS_LABEL), start));
  return isList ? runs(block, (gap) => /[,;]/.test(gap)) : [block];
}

const endsBlock = (gap: string): boolean =>
  gap.length > MAX_SIGNATURE_GAP || BLOCK_END.test(gap) || SENTENCE_END.test(gap.replace(/\r?\n/g, '|'));

function recordOf(node: JsonNode): JsonNode | undefined {
  let record = node.parent;
  while (record && !record.keys) record = record.parent;
  return record;
}

/** A JSON object, or the first cell of a table's row. */
type DataRecord = JsonNode | Piece;

/** The people named by each record's own fields. */
function peopleByRecord(mentions: readonly Mention[], rows: ReadonlyMap<Piece, Piece>): Map<DataRecord, Mention[]> {
  const records = new Map<DataRecord, Mention[]>();
  for (const mention of mentions.filter(isPerson)) {
    const { piece, value } = mention;
    const record = piece.leaf?.kind === 'string' ? recordOf(piece.leaf.node) : rows.get(piece);
    if (!record || value.end - value.start < piece.text.length / 2) continue;
    append(records, record, mention);
  }
  return records;
}

function isSplitName(people: readonly Mention[]): boolean {
  const keys = new Set(people.map(({ piece }) => piece.key ?? ''));
  return keys.size === people.length && [...keys].every((key) => NAME_PART_KEY.test(key));
}

/**
 * The one person of each record. A name in several fields is one person: its outer parts are linked to each other, and
 * a part that no other name has, if there is one, stands for it.
 */
function ownersOfRecords(
  records: ReadonlyMap<DataRecord, Mention[]>,
  links: OwnerLink[],
): Map<DataRecord, Mention | undefined> {
  const namesOfPart = new Map<string, Set<string>>();
  const splitNames = new Set([...records.values()].filter(isSplitName));
  for (const parts of splitNames) {
    const ids = parts.map(identityOf);
    for (const id of ids) namesOfPart.set(id, (namesOfPart.get(id) ?? new Set<string>()).add(ids.join()));
    if (ids[0] !== ids.at(-1)) links.push([parts[0]!.entry.id, parts.at(-1)!.entry.id]);
  }
  const ownerAmong = (people: Mention[]): Mention | undefined => {
    if (!splitNames.has(people)) return new Set(people.map(identityOf)).size === 1 ? people.at(-1) : undefined;
    return people.findLast((part) => namesOfPart.get(identityOf(part))!.size === 1) ?? people.at(-1);
  };
  return new Map(Array.from(records, ([record, people]) => [record, ownerAmong(people)]));
}

/** Finds whose values are whose: in the same sentence, signature or record, where no other person competes. */
export function ownerLinks(mentions: readonly Mention[]): OwnerLink[] {
  const links: OwnerLink[] = [];
  if (!mentions.some(isPerson)) return links;
  const link = (values: readonly Mention[], people: readonly Mention[]): void => {
    const owner = identityOf(people[0]!);
    if (people.some((person) => identityOf(person) !== owner)) return;
    for (const value of values) if (!OWNED_BY_MANY.has(value.entry.type)) links.push([identityOf(value), owner]);
  };

  const rows = tableRows(mentions.map(({ piece }) => piece));
  const recordOwners = ownersOfRecords(peopleByRecord(mentions, rows), links);

  for (const block of runs(mentions, endsBlock).flatMap(byRecipient)) {
    const inBlock = block.filter(isPerson);
    if (inBlock.length === 0) {
      const { piece } = block[0]!;
      let record = piece.leaf && recordOf(piece.leaf.node);
      for (let up = 0; record && !recordOwners.has(record) && up < MAX_RECORD_NESTING; up++) record = recordOf(record);
      const place = record ?? rows.get(piece);
      const owner = place && recordOwners.get(place);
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
