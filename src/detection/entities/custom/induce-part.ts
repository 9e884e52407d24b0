/** What stands between two separators of an id, as a pattern. */
export interface Part {
  readonly source: string;
  /** It has letters that every example shares, which ordinary text is unlikely to have in that place. */
  readonly isMarked: boolean;
  /** Set if letters and digits may stand anywhere in it. */
  readonly random?: { readonly letters: string; readonly min: number; readonly max: number };
}

export interface PartContext {
  /** Shared letters are taken as fixed. */
  readonly keepsLetters: boolean;
  /** Lengths that the examples do not show are allowed, within reason. */
  readonly isGenerous: boolean;
  /** The values of the id's other parts. */
  readonly siblings: readonly (readonly string[])[];
}

const RUNS = /\d+|\D+/g;
const NUMBER = /^\d+$/;
const YEAR = /^(?:19|20)\d\d$/;
// Three letters of a full alphabet all fall within a to f about once in 80 times.
const LETTERS_THAT_SHOW_HEX = 3;
// Up to here, a run of letters and digits shows no digit more than once in 100 times.
const ACCIDENTAL_LETTERS = 14;

const runsOf = (value: string): string[] => value.match(RUNS) ?? [];
const isUniform = (values: readonly unknown[]): boolean => new Set(values).size === 1;
const areYears = (values: readonly string[]): boolean => values.every((value) => YEAR.test(value));
const lengthsOf = (values: readonly string[]): number[] => values.map((value) => [...value].length);

export const repeat = (atom: string, min: number, max: number): string =>
  max === 0 ? '' : max === 1 && min === 1 ? atom : `${atom}{${min === max ? min : `${min},${max}`}}`;

export function sharedStart(values: readonly string[]): string {
  const [first = ''] = values;
  let end = 0;
  while (end < first.length && values.every((value) => value[end] === first[end])) end++;
  return first.slice(0, end);
}

/** A few examples that differ in length seldom include the shortest and the longest. */
export function lengthRange(values: readonly string[], isGenerous: boolean): [min: number, max: number] {
  const lengths = lengthsOf(values);
  const [min, max] = [Math.min(...lengths), Math.max(...lengths)];
  if (min === max || !isGenerous) return [min, max];
  const slack = Math.max(max <= 3 ? 1 : 3, Math.floor(max / 3));
  return [Math.max(Math.min(min, 2) - Number(min === 2), min - slack), max + slack];
}

function alphabetOf(values: readonly string[]): string {
  const text = values.join('');
  if (/[^\x20-\x7e]/.test(text)) return '\\p{L}';
  return (/[A-Z]/.test(text) ? 'A-Z' : '') + (/[a-z]/.test(text) ? 'a-z' : '');
}

/** The examples agree on where letters and digits stand, though some may lack the last run. */
function layoutOf(values: readonly string[]): string[][] | undefined {
  const runs = values.map(runsOf);
  const counts = runs.map(({ length }) => length);
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  if (fewest === 0 || most - fewest > 1 || !isUniform(values.map((value) => /^\d/.test(value)))) return undefined;
  const layout = Array.from({ length: most }, (_, i) => runs.flatMap((each) => each[i] ?? []));
  if (fewest === most && layout.every((run) => isUniform(lengthsOf(run)))) {
    return values.length > 1 || most <= 3 ? layout : undefined;
  }
  return most <= 3 &&
    !isUniform(lengthsOf(values)) &&
    layout.some((run) => NUMBER.test(run[0]!)) === /\d/.test(values[0]!)
    ? layout
    : undefined;
}

function randomPart(values: readonly string[], kin: readonly string[], isGenerous: boolean): Part {
  const seen = [...values, ...kin].map((value) => value.replace(/\d/g, '')).join('');
  const isHex = seen.length >= LETTERS_THAT_SHOW_HEX && /^(?:[a-f]+|[A-F]+)$/.test(seen);
  const letters = isHex ? alphabetOf([seen]).replace('Z', 'F').replace('z', 'f') : alphabetOf([seen]);
  const [min, max] = lengthRange(values, isGenerous);
  return { source: repeat(`[${letters}0-9]`, min, max), isMarked: false, random: { letters, min, max } };
}

function runSource(run: readonly string[], { isGenerous, siblings }: PartContext): string {
  const [min, max] = lengthRange(run, isGenerous);
  if (!NUMBER.test(run[0]!)) return repeat(`[${alphabetOf(run)}]`, min, max);
  // This tells 2024-0031207 from a phone number.
  if (!isGenerous && siblings.length > 0 && areYears(run)) return '(?:19|20)\\d{2}';
  // A short number without leading zeros counts up, if it is a single digit, optional, or all that tells ids apart.
  const isOptional = siblings.some(({ length }) => length > run.length);
  const standsAlone = siblings.every((other) => isUniform(other) || areYears(other));
  const counts = max === 1 || (max <= 4 && (isOptional || standsAlone));
  const grows = isGenerous && min === max && counts && !run.some((value) => value.startsWith('0'));
  return grows ? repeat('\\d', Math.max(1, min - 1), max + 1) : repeat('\\d', min, max);
}

function varyingPart(values: readonly string[], context: PartContext): Part {
  const { siblings, isGenerous } = context;
  const layout = layoutOf(values);
  // In XXXX-XXXX-XXXX, one group may show only digits or only letters by chance.
  const kin = siblings.filter((other) => !layoutOf(other) && other[0]!.length === values[0]!.length).flat();
  if (!layout || (kin.length > 0 && !areYears(values))) return randomPart(values, kin, isGenerous);
  const text = values.join('');
  const mayHideDigits =
    /^[A-Z]+$/.test(text) && text.length <= ACCIDENTAL_LETTERS && values.every(({ length }) => length > 3);
  if (mayHideDigits && isGenerous) return randomPart(values, [], isGenerous);
  const runContext = { ...context, siblings: layout.length > 1 ? [...siblings, values] : siblings };
  const sources = layout.map((run) => {
    const source = runSource(run, runContext);
    return run.length < values.length ? `(?:${source})?` : source;
  });
  return { source: sources.join(''), isMarked: false };
}

/** The letters that all values start with, as the `AC` of `AC12f0` or the `0x` of `0x3fa9`. Digits may agree by chance. */
function markOf(values: readonly string[]): string {
  if (values.length === 1) return /^\p{L}+(?=\d*$)/u.exec(values[0]!)?.[0] ?? '';
  const mark = /^\d?\p{L}+/u.exec(sharedStart(values))?.[0] ?? '';
  if (values.every((value) => value === mark)) return mark;
  // Hex after capitals may share its first letter by chance.
  if (values.every((value) => /^[A-Z]+[0-9a-f]{8,}$/.test(value))) return /^[A-Z]*/.exec(mark)![0];
  const isHex = values.every((value) => /^[0-9a-f]+$/.test(value)) && !layoutOf(values);
  // DE and DK are two codes, and not a D with a letter after it.
  const cutsCode = values.some((value) => value === mark || /^\p{L}{1,3}$/u.test(value.slice(mark.length)));
  return isHex || cutsCode ? '' : mark;
}

/** `values` are what the examples have in one place. */
export function inducePart(values: readonly string[], context: PartContext): Part {
  if (!context.keepsLetters) return varyingPart(values, context);
  const lowered = values.map((value) => value.toLowerCase());
  if (!isUniform(values) && isUniform(lowered) && /^\p{L}+$/u.test(values[0]!)) {
    return { source: `(?i:${lowered[0]})`, isMarked: true };
  }
  const mark = markOf(values);
  if (mark === '') return varyingPart(values, context);
  const rests = values.map((value) => value.slice(mark.length));
  return { source: mark + (rests[0] === '' ? '' : varyingPart(rests, context).source), isMarked: true };
}

/** A random part with at least one letter and one digit. RE2 has no lookahead, so each place of the first change is listed. */
export function mixedSource({ letters, min, max }: NonNullable<Part['random']>): string {
  const starts = Array.from({ length: min - 1 }, (_, i) => {
    const change = `(?:${repeat('\\d', i + 1, i + 1)}[${letters}]|${repeat(`[${letters}]`, i + 1, i + 1)}\\d)`;
    return change + repeat(`[${letters}0-9]`, min - i - 2, max - i - 2);
  });
  return `(?:${starts.join('|')})`;
}
