export interface AnchorListener {
  /** An anchor of this rule lies from `start` to `end`. */
  anchor(rule: number, start: number, end: number): void;
}

export const NO_RULES = 0;

/**
 * Lists of rules, linked through one flat array, and each known by a number. With an array for each list, most of
 * a look-up's time would go to waiting for memory.
 */
export class RuleLists {
  /** In pairs: a rule, and the rest of its list. */
  private readonly links = [0, NO_RULES];

  /** The list that has this rule too. */
  with(list: number, rule: number): number {
    for (let at = list; at !== NO_RULES; at = this.links[at + 1]!) if (this.links[at] === rule) return list;
    return this.links.push(rule, list) - 2;
  }

  fire(list: number, listener: AnchorListener, start: number, end: number): void {
    const { links } = this;
    for (let at = list; at !== NO_RULES; at = links[at + 1]!) listener.anchor(links[at]!, start, end);
  }
}
