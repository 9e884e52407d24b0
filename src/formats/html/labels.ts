import { isLabel, isSensitive } from '../shared/tables/headers';
import type { Values } from './attributes';
import type { Key } from './page';
import type { Tag } from './tags';

const CONTROLS = new Set(['input', 'textarea', 'select']);
const BUTTONS = /^(?:submit|button|reset|checkbox|radio)$/i;
const LONGEST_LABEL = 80;

const asKey = (label: string): string =>
  label
    .slice(0, LONGEST_LABEL)
    .replace(/(?<![\s:*])[\s:*]+$/, '')
    .trim();

/** Follows forms and definition lists, to say what a value is labelled as. */
export class Labels {
  private readonly byId = new Map<string, string>();
  private openLabel?: { target?: string };
  /** The text of the last `label` or `dt`, until something uses it. */
  private last?: string;
  /** For the text that the open element holds. */
  private contentKey?: Key;
  private blockBefore?: string;
  private controlKey?: Key;

  see({ kind, name }: Tag, values: Values): void {
    const opens = kind === 'start';
    if (name === 'label' || name === 'dt') {
      this.openLabel = opens ? { target: values.get('for') } : undefined;
      if (opens) this.last = this.contentKey = undefined;
    } else if (name === 'dd') {
      const term = this.last;
      this.openLabel = undefined;
      this.contentKey = opens ? () => term : undefined;
    } else if (CONTROLS.has(name)) {
      this.controlKey = opens ? this.keyOfControl(values) : undefined;
      if (name !== 'input') this.contentKey = this.controlKey;
    } else if (name === 'dl') this.last = this.contentKey = undefined;
  }

  /** The key for the `value` or `content` of the tag that was just seen. */
  keyOfValue({ name }: Tag, values: Values): Key | undefined {
    if (name === 'input') return BUTTONS.test(values.get('type') ?? '') ? undefined : this.controlKey;
    if (name === 'option') return this.controlKey;
    return () => values.get('itemprop') ?? values.get('property') ?? values.get('name');
  }

  /** Pages also set a label and its value in two plain blocks. */
  keyFromBlockBefore(text: string): Key | undefined {
    const label = this.blockBefore;
    this.blockBefore = isLabel(text) && text.split(' ', 6).length < 6 ? text.trim() : undefined;
    const isValue = text.length <= LONGEST_LABEL && !text.endsWith(':') && (/\d{3}/.test(text) || label?.endsWith(':'));
    return label && isValue ? () => asKey(label) : undefined;
  }

  addText(text: string): Key | undefined {
    if (this.contentKey || !this.openLabel || this.last !== undefined) return this.contentKey;
    this.last = asKey(text);
    if (this.openLabel.target) this.byId.set(this.openLabel.target, this.last);
    return undefined;
  }

  private keyOfControl(values: Values): Key {
    const nearest = this.last;
    this.last = undefined;
    return () => {
      if (values.get('type')?.toLowerCase() === 'password') return 'password';
      const label = this.byId.get(values.get('id') ?? '') ?? nearest;
      const named = ['aria-label', 'name', 'autocomplete', 'id', 'placeholder', 'type'].map((name) => values.get(name));
      const keys = [label, ...named].filter((key): key is string => Boolean(key) && key!.length <= LONGEST_LABEL);
      return keys.find(isSensitive) ?? keys[0];
    };
  }
}
