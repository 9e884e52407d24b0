import { alertFor, call } from './api.js';
import { curlFor } from './docs-curl.js';
import { field, fieldList, shapesOf, withCode } from './docs-fields.js';
import { byId, copyOnClick, element } from './dom.js';

/** @import { Body, Operation, Route } from './docs-curl.js' */
/** @typedef {{ name: string, description: string }} Group */
/** @typedef {{ tags: Group[], paths: Record<string, Record<string, Operation>>,
 *   components: { schemas: { Error: import('./docs-fields.js').Schema } } }} OpenApi */

const groups = byId('groups', HTMLDivElement);
const filter = byId('filter', HTMLInputElement);
const status = byId('status', HTMLDivElement);

/** @param {string} name */
const anchorOf = (name) => name.toLowerCase().replace(/\W+/g, '-');

/** @param {string} title @param {Body} [body] */
const bodySections = (title, body) =>
  Object.entries(body?.content ?? {}).flatMap(([mediaType, { schema }]) => {
    /** @param {number} i */
    const heading = (i) =>
      element('h3', {}, i > 0 ? `${title}, or else` : title, element('span', { class: 'note' }, mediaType));
    const shapes = shapesOf(schema);
    if (shapes.length > 0) return shapes.flatMap((shape, i) => [heading(i), fieldList(shape)]);
    return [heading(0), element('p', { class: 'note' }, ...withCode(schema.description ?? ''))];
  });

/** @param {Route} route */
function routeBody(route) {
  const curl = curlFor(route, new URL('.', location.href).href);
  const copy = element('button', { type: 'button', class: 'quiet', 'aria-live': 'polite' }, 'Copy');
  copyOnClick(copy, () => curl);
  const errors = route.responses.default;
  const hasOwnErrors = Object.values(errors?.content ?? {}).some(({ schema }) => shapesOf(schema).length > 0);
  const parameters = route.parameters.map(({ name, in: place, required = false, description, schema }) =>
    field(`${name} (${place})`, { description, ...schema }, required),
  );
  return element(
    'div',
    { class: 'route-body' },
    element('h3', {}, 'Example', copy),
    element('pre', {}, curl),
    ...bodySections('Request', route.requestBody),
    ...(parameters.length > 0
      ? [element('h3', {}, 'Parameters'), element('ul', { class: 'fields' }, ...parameters)]
      : []),
    ...bodySections('Response', route.responses[200]),
    ...(hasOwnErrors ? bodySections('Error', errors) : []),
  );
}

/** @param {Route} route */
function routeEntry(route) {
  const { method, path, summary, security } = route;
  const scopes = security[0]?.apiKey;
  const head = element(
    'summary',
    {},
    element('span', { class: `method ${method.toLowerCase()}` }, method),
    element('code', {}, path),
    element('span', { class: 'note' }, ...withCode(summary)),
    element('span', { class: 'scope' }, scopes ? `scope: ${scopes.join(' + ')}` : 'no key needed'),
  );
  return element('details', { class: 'route card', id: anchorOf(method + path) }, head, routeBody(route));
}

/** @param {Group} group @param {Node[]} entries */
const section = ({ name, description }, entries) =>
  element(
    'section',
    { id: anchorOf(name) },
    element('h2', {}, name),
    element('p', { class: 'muted' }, description),
    ...entries,
  );

/** @param {OpenApi} openApi */
function show({ tags, paths, components }) {
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, path, method: method.toUpperCase() })),
  );
  const errors = { name: 'Errors', description: 'The body of a failed call, unless its route says otherwise.' };
  groups.append(
    ...tags.map((tag) => section(tag, routes.filter(({ tags }) => tags.includes(tag.name)).map(routeEntry))),
    section(errors, [fieldList(components.schemas.Error)]),
  );
  const links = [...tags, errors].map(({ name }) => element('a', { href: `#${anchorOf(name)}` }, name));
  byId('contents', HTMLElement).append(...links);
}

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const route of groups.querySelectorAll('.route')) {
    const text = route.firstElementChild?.textContent.toLowerCase() ?? '';
    route.toggleAttribute('hidden', !words.every((word) => text.includes(word)));
  }
  for (const group of groups.querySelectorAll('section')) {
    group.hidden = words.length > 0 && !group.querySelector('.route:not([hidden])');
  }
  status.textContent = groups.querySelector('section:not([hidden])') ? '' : 'No route fits.';
}

function openAnchor() {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
}

try {
  show(await call('openapi.json'));
  filter.addEventListener('input', applyFilter);
  addEventListener('hashchange', openAnchor);
  // The browser looked for the anchor before it existed.
  openAnchor();
} catch (error) {
  status.replaceChildren(alertFor(error));
}
