import type { EntityType } from '../../detection/entities/entity-type';
import type { SessionEntry } from '../session/session';
import { BLOCKED_MASK, typeMask, writeToken } from '../tokens/token';

/** What an action has to work with, for one value. */
export interface ActionInput {
  readonly type: EntityType;
  /** The policy's description of the value, such as "(email on file)". */
  readonly phrase: () => string;
  /** The value's entry in the session, which is added if it is new. */
  readonly entry: () => SessionEntry;
}

interface ActionDefinition {
  /** What stands in the value's place. Absent: the value stays. */
  readonly write?: (input: ActionInput) => string;
  /** The session keeps the value, so that it can be restored. */
  readonly isReversible: boolean;
  /** It counts as blocked, and fails the call under `on_block: reject`. */
  readonly blocks: boolean;
  /** A request's list of wanted types cannot switch it off. */
  readonly isMandatory: boolean;
}

/** Every action of a policy, from the loosest to the strictest. */
const DEFINITIONS = {
  allow: { isReversible: false, blocks: false, isMandatory: false },
  tokenize: { write: ({ entry }) => tokenOf(entry()), isReversible: true, blocks: false, isMandatory: false },
  abstract: { write: ({ phrase }) => phrase(), isReversible: false, blocks: false, isMandatory: false },
  hard_mask: { write: ({ type }) => typeMask(type.name), isReversible: false, blocks: false, isMandatory: true },
  block: { write: () => BLOCKED_MASK, isReversible: false, blocks: true, isMandatory: true },
} satisfies Record<string, ActionDefinition>;

export type Action = keyof typeof DEFINITIONS;
export const ACTION_TABLE: Readonly<Record<Action, ActionDefinition>> = DEFINITIONS;
export const ACTIONS = Object.keys(DEFINITIONS) as readonly Action[];

const tokenOf = ({ placeholder, type, id }: SessionEntry): string => placeholder ?? writeToken(type, id);

export const strictness = (action: Action): number => ACTIONS.indexOf(action);
export const isHidden = ({ action }: { action: Action }): boolean => ACTION_TABLE[action].write !== undefined;
export const isReversible = ({ action }: { action: Action }): boolean => ACTION_TABLE[action].isReversible;
export const isBlocked = ({ action }: { action: Action }): boolean => ACTION_TABLE[action].blocks;
