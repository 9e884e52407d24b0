import type { JsonNode } from '../../common/json/json-scan';
import { splitText, type Piece } from '../../common/text/pieces';
import type { ScannedPiece } from '../../detection/detection';
import { mergeFindings } from '../../detection/merge';
import { findRepeats } from '../../detection/repeats/find-repeats';
import { KnownValues } from '../../detection/repeats/known-values';
import { unwrap } from '../../detection/unwrap';
import { isHidden } from '../../engine/policy/actions';
import type { Policy } from '../../engine/policy/policy';
import { isLonePerson } from '../../engine/revocation/entry-forms';
import { SameAsIndex } from '../../engine/session/same-as-index';
import { Session, type OwnerLink, type SessionEntry } from '../../engine/session/session';
import { findTokens } from '../../engine/tokens/find-tokens';
import { Judge, type Judged } from '../../engine/transform/judge';
import { protect, type ProtectionJob } from '../../engine/transform/protect';
import { tableRows } from '../../engine/transform/table-rows';
import { defuseTokens } from './stored-tokens';
import { identify, type Value } from './vault/value';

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

/** A text to protect. One that `isStored` has been protected before, and its tokens are the collection's. */
export type Part = ProtectionJob & { readonly isStored?: boolean };

/** Safe texts whose new tokens have ids that hold only among these texts. */
export interface Draft {
  readonly texts: readonly string[];
  /** By those ids. */
  readonly values: ReadonlyMap<string, Value>;
  readonly links: readonly OwnerLink[];
}

export const scratchSession = (): Session => new Session('', '', '', { mode: 'sealed', ttlSeconds: 0, expiresAt: 0 });

/** Stored text, to be searched for known values only. */
export function storedPart(text: string, policy: Policy): Part {
  const source = splitText(text);
  const scanned = source.pieces.map((piece) => ({ piece, views: unwrap(piece.text), findings: [] }));
  const judge = new Judge(policy, {});
  return { source, scanned, judge, tone: {}, spanUnit: 'utf16', detectionMs: 0, isStored: true };
}

function hiddenIn({ piece: { text }, findings }: ScannedPiece, judge: Judge): Judged[] {
  const judged = findings.map((finding) => judge.judge(finding, text));
  return mergeFindings(text, judged.filter(isHidden));
}

/** A short name may come in one part, and the full name only in a later one. */
function linkLoneNames(entries: readonly SessionEntry[], { types }: Policy): void {
  const [index, person] = [new SameAsIndex(), types.get('person')!];
  const people = entries.filter(({ type, sameAs }) => type === 'person' && !sameAs);
  for (const entry of people) if (!isLonePerson(entry)) index.add(entry, person);
  for (const entry of people) if (isLonePerson(entry)) index.link(entry, person);
}

export function knownValuesOf(values: readonly Pick<Value, 'type' | 'value'>[], { types }: Policy): KnownValues {
  const known = new KnownValues();
  for (const { type, value } of values) if (types.get(type)) known.add(value, types.get(type)!);
  return known;
}

/** Hides in each part what was found in any of them, and the `known` values. It reads and changes no vault. */
export function draftOf(parts: readonly Part[], known: KnownValues): Draft {
  const { policy } = parts[0]!.judge;
  const found = new KnownValues();
  const session = scratchSession();
  const reserved = new Set<string>();
  const hidden = parts.map(({ scanned, judge }) =>
    scanned.map((each) => {
      const { text } = each.piece;
      for (const { id, form } of findTokens(text)) if (form !== 'code') reserved.add(id);
      const values = hiddenIn(each, judge);
      if (parts.length > 1) for (const value of values) found.addFound(text, value, value.entityType);
      return values;
    }),
  );
  session.apply({ entries: [], links: [], reserved: [...reserved], settings: session.settings });

  const texts = parts.map((part, i) => {
    const scanned = part.scanned.map((each, j) =>
      known.isEmpty && found.isEmpty
        ? each
        : { ...each, findings: each.findings.concat(findRepeats(each, [known, found], hidden[i]![j]!)) },
    );
    if (part.isStored && scanned.every(({ findings }) => findings.length === 0)) return part.source.text;
    const { text, additions } = protect({ ...part, scanned }, session);
    session.apply({ ...additions, settings: session.settings });
    return part.isStored || reserved.size === 0 ? text : defuseTokens(text, (id) => session.entry(id) !== undefined);
  });
  if (parts.length > 1) linkLoneNames(session.entries, policy);
  const names = new Set(session.entries.filter(({ type }) => type === 'person').map(({ value }) => value));
  const ofFields = fullNamesOfFields(
    parts.flatMap(({ source }) => source.pieces),
    (text) => names.has(text),
  );
  const values = new Map(session.entries.map((entry) => [entry.id, identify(entry, session, policy.types, ofFields)]));
  // The parts of a split name are joined by their identity here.
  return { texts, values, links: session.links.filter(([id]) => session.entry(id)!.type !== 'person') };
}
