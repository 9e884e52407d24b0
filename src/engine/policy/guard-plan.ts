import type { EntityType } from '../../detection/entities/entity-type';
import { Reach, reaching, standingValues, strictest, type InheritedValue } from './inheritance';
import { GUARD_ACTIONS, type GuardAction, type GuardPlan } from './policy';
import type { GuardSettings, Lineage } from './policy-document';
import { bestMatch, Breadth, EVERY, type Match, type Subject } from './selectors';
import type { TypeDecider } from './type-decider';

const PATTERN_DETECTOR = 'builtin-regex';

export interface GuardedType {
  readonly subject: Subject;
  readonly decider: TypeDecider;
}

/** The known detectors that the lists name, in the engine's order. */
export function namedDetectors(lists: readonly (readonly string[])[], known: readonly string[]): string[] {
  const named = lists.flat();
  return known.filter((id) => named.includes(id) || named.includes(EVERY));
}

/** Where no policy of the lineage speaks, the guard behaves as under the shipped `default`. */
export class ChannelGuard implements GuardPlan {
  readonly detectors: readonly string[];
  private readonly enabled: boolean;
  private readonly monitors: boolean;
  private readonly actions = new WeakMap<EntityType, { personal: GuardAction; impersonal: GuardAction }>();

  constructor(
    private readonly lineage: Lineage,
    private readonly channel: string,
    knownDetectors: readonly string[],
    private readonly lookUp: (type: EntityType) => GuardedType,
  ) {
    this.enabled = strictest(this.setting('enabled'), [false, true]) ?? true;
    this.monitors = strictest(this.setting('mode'), ['monitor', 'strict']) === 'monitor';
    const lists = this.setting('detectors');
    if (lists.length === 0) lists.push([channel === 'log_safe' ? EVERY : PATTERN_DETECTOR]);
    this.detectors = this.enabled ? namedDetectors(lists, knownDetectors) : [];
  }

  actionFor(type: EntityType, impersonal: boolean): GuardAction {
    let actions = this.actions.get(type);
    if (!actions) {
      actions = { personal: this.resolve(type, false), impersonal: this.resolve(type, true) };
      this.actions.set(type, actions);
    }
    return impersonal ? actions.impersonal : actions.personal;
  }

  private resolve(type: EntityType, impersonal: boolean): GuardAction {
    if (!this.enabled) return 'allow';
    const { subject, decider } = this.lookUp(type);
    const visible = decider.alwaysAllows(impersonal);
    const answers = this.standing((settings) =>
      visible ? namedAction(settings, subject) : anyAction(settings, subject),
    );
    const action = strictest(answers, GUARD_ACTIONS) ?? (visible ? 'allow' : unsetAction(this.channel, subject));
    return this.monitors && action !== 'allow' ? 'warn' : action;
  }

  private setting<Key extends keyof GuardSettings>(key: Key): NonNullable<GuardSettings[Key]>[] {
    return this.standing((settings) => {
      const value = settings[key];
      return value === undefined ? undefined : { value, breadth: Breadth.every };
    });
  }

  private standing<T>(ask: (settings: GuardSettings) => Match<T> | undefined): T[] {
    const askAt = (reach: number, settings?: GuardSettings): InheritedValue<T> | undefined =>
      settings && reaching(reach, ask(settings));
    return standingValues(
      this.lineage,
      ({ output_guard: guard }) =>
        askAt(Reach.channel, guard?.channels?.[this.channel]) ??
        askAt(Reach.everyChannel, guard?.channels?.[EVERY]) ??
        askAt(Reach.policy, guard),
    );
  }
}

function namedAction(settings: GuardSettings, subject: Subject): Match<GuardAction> | undefined {
  const match = bestMatch(settings.entity_actions, subject);
  return match && match.breadth <= Breadth.category ? match : undefined;
}

function anyAction(
  { entity_actions, default_action }: GuardSettings,
  subject: Subject,
): Match<GuardAction> | undefined {
  return bestMatch(entity_actions, subject) ?? (default_action && { value: default_action, breadth: Breadth.defaults });
}

function unsetAction(channel: string, { level }: Subject): GuardAction {
  return channel === 'log_safe' || (level === 1 && channel !== 'tool_payload') ? 'mask' : 'warn';
}
