import { invalidInput } from '../../common';
import { inFigures } from '../../detection/languages/spoken-numbers';
import { textOfBase64 } from '../../detection/unwrap/base64';
import { plainValue } from '../../detection/unwrap/plain-value';
import type { Policy, RestoreMode } from '../policy/policy';
import type { Session, SessionEntry } from '../session/session';
import { readOneToken, type TokenMatch } from '../tokens/find-tokens';
import { namesType, REDACTED_MASK } from '../tokens/token';
import { formattedName } from './formatted-name';
import { maskedForm, partialForm } from './short-forms';

const OPENNESS: Readonly<Record<RestoreMode, number>> = {
  none: 0,
  abstract: 1,
  masked: 2,
  partial: 3,
  full: 4,
  formatted: 4,
};

export interface RequestedModes {
  readonly restore_mode?: RestoreMode;
  readonly restore_overrides?: Readonly<Record<string, RestoreMode>>;
}

function overridesById(overrides: Readonly<Record<string, RestoreMode>> = {}): Map<string, RestoreMode> {
  const byId = new Map<string, RestoreMode>();
  for (const [key, mode] of Object.entries(overrides)) {
    const token = readOneToken(key);
    if (!token) throw invalidInput('Each key of restore_overrides must be a token id, such as "e_001".');
    byId.set(token.id, mode);
  }
  return byId;
}

/** Decides what each token of one session becomes on one channel. */
export class Restorer {
  private readonly overrides: ReadonlyMap<string, RestoreMode>;

  constructor(
    private readonly session: Session,
    /** Undefined if the session's policy is gone; then nothing is restored. */
    private readonly policy: Policy | undefined,
    private readonly channel: string,
    private readonly requested: RequestedModes,
  ) {
    this.overrides = overridesById(requested.restore_overrides);
  }

  /** The entry that a token stands for. It never guesses: the id must be known, and a type must be its own. */
  resolve({ id, type, form }: TokenMatch): SessionEntry | undefined {
    const entry = form === 'exact' || form === 'altered' ? this.session.entry(id) : undefined;
    return entry && (type === undefined || namesType(type, entry.type)) ? entry : undefined;
  }

  /** `before` gives the text right before the token, which a formatted name has to fit. */
  restore(entry: SessionEntry, before: () => string): { text: string; mode: RestoreMode } {
    const { policy } = this;
    const type = policy?.types.get(entry.type);
    if (!policy || !type) return { text: REDACTED_MASK, mode: 'none' };
    const ceiling = policy.restoreMode(type, this.channel);
    const wanted = this.overrides.get(entry.id) ?? this.requested.restore_mode ?? ceiling;
    const mode = OPENNESS[wanted] <= OPENNESS[ceiling] ? wanted : ceiling;
    if (mode === 'full') return { text: entry.value, mode };
    if (mode === 'none') return { text: REDACTED_MASK, mode };
    if (mode === 'partial') return { text: partialForm(entry.value, type), mode };
    if (mode === 'masked') return { text: maskedForm(entry.value, type), mode };

    const { language = 'en' } = this.session.settings;
    const gender = policy.decide(type, { language }, false).traits.includes('gender') ? entry.gender : undefined;
    if (mode === 'abstract') return { text: policy.abstractPhrase(type, gender), mode };
    if (type.category === 'custom') return { text: type.format?.(entry.value) ?? entry.value, mode };
    // A block of base64 has the type of something in it, and not that type's form.
    if (textOfBase64(entry.value) !== undefined) return { text: entry.value, mode };
    if (type.name !== 'person') {
      return { text: type.format?.(inFigures(plainValue(entry.value))) ?? entry.value, mode };
    }
    const fullName = entry.sameAs && this.session.entry(entry.sameAs)?.value;
    return { text: formattedName(entry.value, { before: before(), language, gender, fullName }), mode };
  }
}
