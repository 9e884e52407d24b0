export interface RedactionPattern {
  /** The `type` of its findings. */
  readonly type: string;
  /** Every match counts, with or without the `g` flag. The object is never changed. */
  readonly regex?: RegExp | string;
  /** Another name for `regex`. */
  readonly pattern?: RegExp | string;
  /** Written as it is: `$1` is no group. Absent: the type in upper case, in square brackets. */
  readonly replacement?: string;
}

export interface RedactOptions {
  /** They add to the built-in types. */
  readonly redactionPatterns?: readonly RedactionPattern[];
}

export interface RedactFinding {
  type: string;
  /** What was replaced, as `text.slice` takes it. */
  span: [start: number, end: number];
}

export interface RedactResult {
  redacted: string;
  findings: RedactFinding[];
}
