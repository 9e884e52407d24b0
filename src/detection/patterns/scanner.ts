import type { Span } from '../../common';
import type { Finding, ScanHints } from '../detector';
import type { EntityDefinition } from '../entities/entity-type';
import type { Finder, Search } from '../entities/rules/rule';
import { AnchorIndex } from './anchor-index';
import { AnchorPass, type PassListener } from './anchor-pass';
import { KeyReader, NO_MEANING } from './key-reader';
import { cutOut, settle, type Reading } from './settle';

const DETECTOR = 'builtin-regex';
/** The share of the remaining doubt that the caller's country takes from its own types: 0.35 becomes 0.51. */
const HOME_ADVANTAGE = 0.25;

/** Runs each rule where its anchors are. A scan is synchronous, so one instance serves them all. */
export class Scanner implements Search, PassListener {
  text = '';
  country: string | undefined;
  key: string | undefined;

  private readonly entities: readonly EntityDefinition[];
  private readonly finders: readonly Finder[];
  private readonly pass: AnchorPass;
  private readonly keys: KeyReader;
  /** For each rule, the offset before which it wants no more anchors. */
  private readonly resumeAt: Int32Array;
  private readings: Reading[] = [];
  private placeholders: Span[] = [];
  private rule = 0;
  private threshold = 0;
  private labelLength = 0;

  constructor(definitions: readonly EntityDefinition[]) {
    const rules = definitions.flatMap((entity) => entity.rules);
    const index = new AnchorIndex(rules.map(({ on }) => on));
    this.entities = definitions.flatMap((entity) => entity.rules.map(() => entity));
    this.finders = rules.map(({ find }) => find);
    this.pass = new AnchorPass(index, this);
    this.keys = new KeyReader(index);
    this.resumeAt = new Int32Array(rules.length);
  }

  scan(text: string, hints: ScanHints): Finding[] {
    const { label, wholeValueRules } = hints.key ? this.keys.read(hints.key, hints.parentKey) : NO_MEANING;
    this.text = label + text;
    this.labelLength = label.length;
    this.country = hints.country;
    this.key = hints.key;
    this.threshold = hints.threshold;
    try {
      for (const rule of wholeValueRules) this.offerWholeValue(rule, text);
      this.pass.run(this.text);
      return this.findings();
    } finally {
      // The text is personal data, so none of it outlives the scan.
      this.text = '';
      this.resumeAt.fill(0);
      if (this.readings.length > 0) this.readings = [];
      if (this.placeholders.length > 0) this.placeholders = [];
    }
  }

  get readTo(): number {
    return this.resumeAt[this.rule]!;
  }

  /** Whether a key or header means anything to a rule. */
  heeds(key: string, parentKey?: string): boolean {
    const { label, wholeValueRules } = this.keys.read(key, parentKey);
    return label !== '' || wholeValueRules.length > 0;
  }

  anchor(rule: number, start: number, end: number): void {
    if (start < this.resumeAt[rule]!) return;
    this.rule = rule;
    this.resumeAt[rule] = Math.max(this.readTo, this.finders[rule]!(this, start, end));
  }

  placeholder(start: number, end: number): void {
    this.placeholders.push({ start, end });
  }

  report(start: number, end: number, ruleConfidence: number, impersonal = false): void {
    const { rule, labelLength } = this;
    const entity = this.entities[rule]!;
    const atHome = entity.country !== undefined && entity.country === this.country;
    const raised = atHome ? ruleConfidence + (1 - ruleConfidence) * HOME_ADVANTAGE : ruleConfidence;
    const confidence = Math.round(raised * 100) / 100;
    if (confidence <= 0 || confidence < this.threshold || end <= labelLength) return;
    this.readings.push({ start: Math.max(start, labelLength), end, entity, confidence, rule, impersonal });
  }

  private offerWholeValue(rule: number, value: string): void {
    const start = this.text.length - value.trimStart().length;
    const end = this.labelLength + value.trimEnd().length;
    if (start < end) this.anchor(rule, start, end);
  }

  private findings(): Finding[] {
    const findings: Finding[] = [];
    for (const reading of settle(this.readings)) {
      const { entity, confidence, impersonal } = reading;
      for (const part of cutOut(this.text, reading, this.placeholders)) {
        const [start, end] = [part.start - this.labelLength, part.end - this.labelLength];
        const finding = { type: entity.name, start, end, confidence, detector: DETECTOR };
        findings.push(impersonal ? { ...finding, impersonal } : finding);
      }
    }
    return findings;
  }
}
