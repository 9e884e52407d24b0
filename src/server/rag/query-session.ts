import { randomInt } from 'node:crypto';
import type { Policy } from '../../engine/policy/policy';
import type { OwnerLink, SessionContent, SessionEntry } from '../../engine/session/session';
import { parseTokenId, tokenId, writeToken } from '../../engine/tokens/token';
import type { Tone } from '../../engine/transform/protect';
import type { EntityContext } from '../../engine/transform/transform.schema';
import { isLone, type Value, type VaultValue } from './vault/value';
import { LAST_VAULT_NUMBER } from './vault/vault';

const FIRST_QUESTION_NUMBER = 9_000_001;

/** Gathers the session of one query. */
export class QuerySession {
  private readonly shown = new Map<string, VaultValue>();
  private readonly owners: [value: string, owner: Value][] = [];
  private readonly lastNumbers = new Map<string, number>();

  constructor(private readonly policy: Policy) {}

  /** For a value whose token is in the question or in a returned chunk. */
  show(value: VaultValue): void {
    this.shown.set(value.id, value);
  }

  /** Gives an id to a value that the collection does not hold. */
  numbered(value: Value): VaultValue {
    const { prefix } = this.policy.types.get(value.type)!;
    const number = (this.lastNumbers.get(prefix) ?? FIRST_QUESTION_NUMBER - 1) + 1;
    this.lastNumbers.set(prefix, number);
    return { ...value, id: tokenId(prefix, number) };
  }

  link(id: string, owner: Value): void {
    this.owners.push([id, owner]);
  }

  finish(tone: Tone): { content: SessionContent; context: EntityContext[] } {
    const values = new Map(this.shown);
    const originals = new Map<string, VaultValue>();
    for (const value of [...values.values()].sort(byNumber)) {
      if (!value.fullName && !originals.has(value.identity)) originals.set(value.identity, value);
    }
    // Revoking a person must reach their short names and their values, even if no returned chunk has the full name.
    // The session then holds that name under an id that no text shows.
    const originalOf = (value: Value): VaultValue => {
      let original = originals.get(value.identity);
      if (original) return original;
      let id: string;
      do id = tokenId('p', randomInt(LAST_VAULT_NUMBER + 1, FIRST_QUESTION_NUMBER - 1));
      while (values.has(id));
      original = { id, type: value.type, value: value.fullName ?? value.value, identity: value.identity };
      values.set(id, original);
      originals.set(value.identity, original);
      return original;
    };

    const links = new Map<string, OwnerLink>();
    for (const [id, owner] of this.owners) {
      const link = [originalOf(this.shown.get(id)!).id, originalOf(owner).id] as const;
      links.set(link.join(' '), link);
    }
    for (const value of this.shown.values()) originalOf(value);
    // A session that goes on in a transform counts up from its last entry.
    const entries = [...values.values()].sort(byNumber).map((each): SessionEntry => {
      const { id, type, value, number, escaped, gender } = each;
      const original = originalOf(each);
      const isOriginal = original === each || (isLone(original) && original.value === value);
      return { id, type, value, number, escaped, gender, sameAs: isOriginal ? undefined : original.id };
    });
    const content = { entries, reserved: [], links: [...links.values()] };
    return { content, context: this.contextOf(content, tone) };
  }

  private contextOf({ entries, links }: SessionContent, { language, formality = 'formal' }: Tone): EntityContext[] {
    const { policy, shown } = this;
    const tokenOf = (id = ''): string | undefined => (shown.has(id) ? writeToken(shown.get(id)!.type, id) : undefined);
    const owners = new Map<string, string | undefined>();
    for (const [id, owner] of links) owners.set(id, owners.has(id) ? undefined : owner);
    const { traits: ofPeople } = policy.decide(policy.types.get('person')!, { language }, false);
    return entries
      .filter(({ id }) => shown.has(id))
      .map(({ id, type, gender, sameAs }) => {
        const traits = type === 'person' ? ofPeople : [];
        const context: EntityContext = { token: writeToken(type, id), type };
        const [original, owner] = [tokenOf(sameAs), tokenOf(owners.get(sameAs ?? id))];
        if (gender && traits.includes('gender')) context.gender = gender;
        if (traits.includes('formality')) context.formality = formality;
        if (language && traits.includes('language')) context.language = language;
        if (original) context.same_as = original;
        if (owner) context.belongs_to = owner;
        return context;
      });
  }
}

const byNumber = (a: VaultValue, b: VaultValue): number => parseTokenId(a.id).number - parseTokenId(b.id).number;
