import { counted, element } from './dom.js';

/**
 * @typedef {{ type?: string | string[], format?: string, description?: string, enum?: unknown[], const?: unknown,
 *   properties?: Record<string, Schema>, required?: string[], items?: Schema, anyOf?: Schema[],
 *   additionalProperties?: Schema | boolean }} Schema
 */

/** @param {Schema} schema @returns {string} */
function typeOf({ type = 'any', format, items, anyOf, additionalProperties: values, ...schema }) {
  if (anyOf) return [...new Set(anyOf.map(typeOf))].join(' or ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (items) return `list of ${typeOf(items)}`;
  if (typeof values === 'object') return `map to ${typeOf(values)}`;
  return format === 'binary' ? 'file' : [type].flat().join(' or ');
}

/** The objects within a schema that name fields: one for each alternative. @param {Schema} schema @returns {Schema[]} */
export function shapesOf(schema) {
  if (Object.keys(schema.properties ?? {}).length > 0) return [schema];
  return schema.items ? shapesOf(schema.items) : (schema.anyOf ?? []).flatMap(shapesOf);
}

/** @param {string} name @param {Schema} schema @param {boolean} isRequired @returns {HTMLLIElement} */
export function field(name, schema, isRequired) {
  const nested = shapesOf(schema).map((shape, i) => {
    const count = counted(Object.keys(shape.properties ?? {}).length, 'field');
    return element('details', {}, element('summary', {}, i > 0 ? `or ${count}` : count), fieldList(shape));
  });
  return element(
    'li',
    {},
    element('code', {}, name),
    element('span', { class: 'muted' }, typeOf(schema)),
    isRequired && element('span', { class: 'required' }, 'required'),
    schema.description && element('p', {}, ...withCode(schema.description)),
    ...nested,
  );
}

/** @param {Schema} shape */
export function fieldList({ properties = {}, required = [] }) {
  const fields = Object.entries(properties).map(([name, schema]) => field(name, schema, required.includes(name)));
  return element('ul', { class: 'fields' }, ...fields);
}

/** Descriptions put names in backticks. @param {string} text */
export const withCode = (text) => text.split('`').map((part, i) => (i % 2 === 1 ? element('samp', {}, part) : part));
