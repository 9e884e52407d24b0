import { defineEntity, type EntityDefinition } from '../entity-type';
import { compactUpper } from '../forms';
import { labelled, list, shaped, type Rule } from '../rules';
import type { ShapedOptions } from '../rules/builders';
import type { Validator } from '../rules/rule';
import { documentNumber } from './layouts';

type Described = Pick<EntityDefinition, 'name' | 'prefix' | 'label' | 'description' | 'aliases' | 'examples'>;

/** A number that one country issues. */
export interface IssuedNumber extends Described {
  readonly category?: 'health';
  /** Lower it to 2 for the number of a business, which is public. */
  readonly level?: 2;
  /** Names that mean this number. They outweigh a failed check, and even a wrong length. */
  readonly labels: string;
  /** Names that mean other things too. After them the value must fit and pass the check. */
  readonly vagueLabels?: string;
  readonly pattern: RegExp;
  readonly validate?: Validator;
  /** Ways of writing it that need no label. They use `validate` too. */
  readonly formats?: readonly Omit<ShapedOptions, 'validate'>[];
  /** Shapes that many numbers have. With no label they count only under this country's locale. */
  readonly homeShapes?: string;
  readonly moreRules?: readonly Rule[];
  /** Each text with the reason why it stays. */
  readonly nearMisses: Readonly<Record<string, string>>;
}

const MISTYPED = documentNumber(7).source;

/** Spares other callers the checksum of every bare number. */
function onlyIn(country: string, { on, find }: Rule): Rule {
  return { on, find: (search, start, end) => (search.country === country ? find(search, start, end) : 0) };
}

/** Builds label rules when their label first occurs, so that the catalogue loads quickly. */
function onLabels(labels: string, build: (labels: readonly string[]) => readonly Rule[]): Rule {
  const words = list(labels);
  let rules: readonly Rule[] | undefined;
  return {
    on: { words },
    find(search, start, end) {
      for (const rule of (rules ??= build(words))) rule.find(search, start, end);
      return 0;
    },
  };
}

function rulesOf(country: string, number: IssuedNumber): Rule[] {
  const { vagueLabels, homeShapes, validate, formats = [], moreRules = [] } = number;
  const whole = `(?:${number.pattern.source})(?![./-]?\\d|[A-Za-z])`;
  const exact = (): RegExp => new RegExp(whole, number.pattern.flags);
  const afterName = (labels: readonly string[]): Rule[] => [
    labelled({ labels, pattern: exact(), validate, reach: 6 }),
    labelled({ labels, pattern: new RegExp(`(?!${whole})${MISTYPED}`), reach: 0, confidence: 0.6 }),
  ];
  const afterVagueName = (labels: readonly string[]): Rule[] => [
    labelled({ labels, pattern: exact(), validate, strict: true, confidence: 0.84 }),
  ];
  return [
    onLabels(number.labels, afterName),
    ...(vagueLabels ? [onLabels(vagueLabels, afterVagueName)] : []),
    ...formats.map((format) => shaped({ ...format, validate })),
    ...(homeShapes ? [onlyIn(country, shaped({ shapes: list(homeShapes), validate, confidence: 0.6 }))] : []),
    ...moreRules,
  ];
}

/** Defines the numbers of one country, given its ISO 3166-1 code. */
export const issuedBy = (country: string, ...numbers: readonly IssuedNumber[]): EntityDefinition[] =>
  numbers.map((number) =>
    defineEntity({
      name: number.name,
      prefix: number.prefix,
      category: number.category ?? 'government_id',
      level: number.level ?? 1,
      label: number.label,
      description: number.description,
      aliases: number.aliases,
      country,
      canonical: compactUpper,
      rules: rulesOf(country, number),
      examples: number.examples,
      nearMisses: Object.entries(number.nearMisses).map(([text, why]) => ({ text, why })),
    }),
  );
