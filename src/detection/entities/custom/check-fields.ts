import { normalise } from '../../../common/text/normalise';
import { expandText } from '../../../common/yaml/variables';
import { builtinTypes } from '../catalogue';
import { builtinNamed, prefixOf } from './custom-types';
import type { CustomEntitySpec, EntityProblem } from './entity-spec';
import { VALIDATORS } from './scorer';

/** What the reader of tokens takes for a type and for a prefix. */
const ID = /^(?=.{1,64}$)[a-z][a-z\d]{0,30}(?:_[a-z\d]{1,30}){0,6}$/i;
const PREFIX = /^[a-z]{1,12}$/;
const MAX_VALUES = 1_000_000;
const MAX_VALUE_LENGTH = 200;
const MAX_CONTEXT_WORDS = 50;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -~]*$/;

type Check = readonly [field: string, fails: boolean, message: string];

const failed = (checks: readonly Check[]): EntityProblem[] =>
  checks.filter(([, fails]) => fails).map(([field, , message]) => ({ field, message }));

const hasNoWord = (text: string): boolean => !/[\p{L}\p{N}]/u.test(normalise(text).text);
const isNoShare = (number = 0): boolean => !(number >= 0 && number <= 1);

export function fieldProblems(spec: CustomEntitySpec): EntityProblem[] {
  const { id, values = [], context_words: words = [], validator, restore } = spec;
  const prefix = prefixOf(spec);
  const builtin = builtinNamed(id);
  const owner = builtinTypes.all.find((type) => type.prefix === prefix && !type.onlyIfNamed);
  const badValue = values.findIndex((value) => value.length > MAX_VALUE_LENGTH || hasNoWord(value));
  const findsNothing = spec.pattern === undefined && !spec.values && !spec.examples?.length && !spec.endpoint;
  const isBuiltin = `The id is that of the built-in type ${builtin?.name}, which keeps its own`;
  return failed([
    ['id', !ID.test(id), 'An id is up to 7 words of letters and digits, joined by "_", such as order_ref.'],
    ['id', /^(?:custom|level_[123])$/i.test(id), 'This id means a group of types. Choose another.'],
    ['id_prefix', !PREFIX.test(prefix), 'A prefix is 1 to 12 letters, such as ref.'],
    ['id_prefix', !!owner && owner !== builtin, `The built-in type ${owner?.name} has this prefix. Choose another.`],
    ['id_prefix', !!builtin && !owner && spec.id_prefix !== undefined, `${isBuiltin} tokens. Choose another id.`],
    ['restore', !!builtin && restore !== undefined, `${isBuiltin} forms. Choose another id.`],
    ['pattern', findsNothing, 'An entity needs a pattern, examples, values or an endpoint.'],
    ['values', values.length > MAX_VALUES, `There are more than ${MAX_VALUES} values.`],
    [
      `values[${badValue}]`,
      badValue >= 0,
      `A value has a letter or digit, and ${MAX_VALUE_LENGTH} characters at most.`,
    ],
    ['context_words', words.length > MAX_CONTEXT_WORDS, `There are more than ${MAX_CONTEXT_WORDS} words.`],
    ['context_words', words.some(hasNoWord), 'Each must have a letter or digit.'],
    ['confidence', isNoShare(spec.confidence), 'It must be from 0 to 1.'],
    ['confidence_floor', isNoShare(spec.confidence_floor), 'It must be from 0 to 1.'],
    [
      'validator',
      validator !== undefined && !VALIDATORS.has(validator),
      `It must be one of: ${[...VALIDATORS.keys()].join(', ')}.`,
    ],
    ['restore.abstract', !!restore?.abstract?.includes('{value}'), 'It stands in for the value, so it cannot hold it.'],
  ]);
}

function isHttpUrl(text: string): boolean {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return !!url && /^https?:$/.test(url.protocol) && url.username + url.password === '';
}

export function remoteProblems(spec: CustomEntitySpec, origin: 'file' | 'request'): EntityProblem[] {
  const { endpoint, known_values_url: listUrl } = spec;
  if (origin === 'request') {
    const message = 'Only a policy file can name a URL.';
    return failed([
      ['endpoint', endpoint !== undefined, message],
      ['known_values_url', listUrl !== undefined, message],
    ]);
  }
  const checks: Check[] = [];
  const check = (field: string, text: string | undefined, passes: (text: string) => boolean, message: string): void => {
    if (text === undefined) return;
    let unset: string | undefined;
    const expanded = expandText(text, process.env, (variable) => (unset = variable));
    checks.push(unset ? [field, true, `The variable ${unset} is not set.`] : [field, !passes(expanded), message]);
  };
  const badUrl = 'It must be an http or https URL, with any credential in the headers.';
  check('endpoint.url', endpoint?.url, isHttpUrl, badUrl);
  check('known_values_url', listUrl, isHttpUrl, badUrl);
  for (const [name, value] of Object.entries(endpoint?.headers ?? {})) {
    const isHeader = (text: string): boolean => HEADER_NAME.test(name) && HEADER_VALUE.test(text.trim());
    check(`endpoint.headers.${name}`, value, isHeader, 'It is not a valid HTTP header.');
  }
  return failed(checks);
}
