export interface Label {
  /** Absent for "outside", and for kinds that are not names. */
  readonly type?: string;
  readonly begins: boolean;
}

const KINDS: Readonly<Record<string, RegExp>> = {
  person: /^(?:per|pers|person|name|(?:first|last|given|middle|sur)_?name)$/i,
  company: /^(?:org|organi[sz]ation|company(?:_?name)?|corporation)$/i,
  location: /^(?:loc|location|gpe|city|state|country)$/i,
};

/** Reads a model's `id2label`, in any of the usual schemes: `B-PER`, `S_ORG`, or a bare `LOCATION`. */
export function readLabels(id2label: Readonly<Record<string, string>> = {}): Label[] {
  const labels = Object.keys(id2label).map((_, id) => {
    const [, position = 'I', kind = ''] = /^(?:([BIESLU])[-_])?(.*)$/i.exec(id2label[id] ?? '') ?? [];
    return { type: Object.keys(KINDS).find((type) => KINDS[type]!.test(kind)), begins: /[BSU]/i.test(position) };
  });
  if (labels.some(({ type }) => type)) return labels;
  throw new Error('id2label in config.json has no label for people, companies or places, such as B-PER.');
}

export interface Verdict {
  readonly type: string;
  /** The chance that the word is in a name of any type, since doubt over the type is no reason to let it through. */
  readonly confidence: number;
  readonly begins: boolean;
}

export function verdictOf(logits: Float32Array, labels: readonly Label[]): Verdict {
  const highest = Math.max(...logits);
  const weights = logits.map((logit) => Math.exp(logit - highest));
  const weightOf = (wanted: (label: Label) => boolean): number =>
    labels.reduce((sum, label, i) => (wanted(label) ? sum + weights[i]! : sum), 0);
  const confidence = weightOf(({ type }) => type !== undefined) / weightOf(() => true);
  if (Number.isNaN(confidence)) throw new Error('The model gave scores that are not numbers.');
  const [type, weight] = Object.keys(KINDS)
    .map((kind) => [kind, weightOf((label) => label.type === kind)] as const)
    .reduce((best, next) => (next[1] > best[1] ? next : best));
  return { type, confidence, begins: weightOf((label) => label.type === type && label.begins) > weight / 2 };
}
