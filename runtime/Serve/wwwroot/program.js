// The source, with the values of the variables that each line names.
import { get } from './api.js';
import { el } from './dom.js';
import { readListing } from './listing.js';
import { choice, inSight, labelled, readValues, showValue } from './live.js';

const COLOURED = new Set(['keyword', 'comment', 'string', 'number', 'constant']);
const MOST_PARENTS = 100;
const MOST_CHILDREN = 2000;

async function childrenOf(parent) {
  const children = [];
  for (;;) {
    const { items, total } = await get('/api/variables', { ...(parent && { parent }), offset: children.length });
    children.push(...items);
    if (items.length === 0 || children.length >= Math.min(total, MOST_CHILDREN)) return children;
  }
}

/** Walks the variables whose types the sources declare, breadth first. */
async function findInstances(listings) {
  const ownTypes = new Set(listings.flatMap(({ units, lines }) => [
    ...units.map(unit => unit.name),
    ...lines.map(line => /(\w+)\s*:\s*STRUCT\b/i.exec(line.tokens.map(token => token.text).join(''))?.[1]),
  ]).filter(Boolean).map(name => name.toUpperCase()));
  const instances = [];
  const parents = [null];
  for (let index = 0; index < Math.min(parents.length, MOST_PARENTS); index++) {
    for (const item of await childrenOf(parents[index])) {
      if (item.hasChildren && ownTypes.has(item.type.toUpperCase().split(' ').at(-1))) {
        instances.push(item);
        parents.push(item.name);
      }
    }
  }
  return instances;
}

export function mount(container, info) {
  const files = choice('program-file', info.sources.map((path, index) => [index, path]));
  const pickers = el('div', { class: 'view-bar' });
  const pane = el('div', { class: 'view-pane listing', tabindex: '0' });
  const notVariables = new Set();
  const chipsOf = new WeakMap();
  let listings, instances;

  if (info.sources.length === 0) {
    container.append(el('p', {}, 'This controller runs a built assembly, which has no source to show.'));
    return { async refresh() {} };
  }
  container.append(el('div', { class: 'view' },
    el('div', { class: 'view-bar' }, labelled('File', files), pickers), pane));
  files.addEventListener('change', () => {
    if (instances) showFile();
    pane.scrollTop = 0;
  });

  function pickerFor(unit) {
    const names = instances.filter(item => item.type.toUpperCase() === unit.name.toUpperCase()).map(item => item.name);
    unit.instance ??= names[0];
    if (names.length === 0 || (unit.kind === 'PROGRAM' && names.length === 1)) return [];
    const picker = choice('program-instance', names.map(name => [name, name]));
    picker.value = unit.instance;
    picker.addEventListener('change', () => {
      unit.instance = picker.value;
      showFile();
    });
    return [labelled(`Instance of ${unit.name}`, picker)];
  }

  function rowFor(line, index) {
    const names = new Map(line.names.map(name => [name.path.toUpperCase(), name]));
    const chips = [...names.values()].map(name => {
      const value = el('span', { class: 'live-value' });
      return { ...name, value, element: el('span', { class: 'listing-chip' }, `${name.path} `, value) };
    });
    const code = line.tokens.map(({ kind, text }) =>
      COLOURED.has(kind) ? el('span', { class: `st-${kind}` }, text) : text);
    const row = el('div', { class: 'listing-line' },
      el('span', { class: 'listing-number' }, `${index + 1}`),
      el('code', {}, ...code),
      el('span', { class: 'listing-values' }, ...chips.map(chip => chip.element)));
    chipsOf.set(row, chips);
    return row;
  }

  function showFile() {
    const { lines, units } = listings[files.value];
    pickers.replaceChildren(...units.filter(unit => /^(PROGRAM|FUNCTION_BLOCK)$/.test(unit.kind)).flatMap(pickerFor));
    const rows = document.createDocumentFragment();
    lines.forEach((line, index) => rows.append(rowFor(line, index)));
    pane.replaceChildren(rows);
  }

  // A local hides a global of its name, even where the local cannot be read. An undeclared name may be inherited.
  function variableOf({ path, root, unit }) {
    const candidates = [unit?.instance && `${unit.instance}.${path}`, !unit?.locals.has(root) && path];
    return candidates.find(name => name && !notVariables.has(name));
  }

  async function load() {
    listings = [];
    for (const path of info.sources) listings.push(readListing((await get('/api/source', { path })).text));
    instances = await findInstances(listings);
    instances.forEach(item => notVariables.add(item.name));
    files.value = Math.max(0, listings.findIndex(({ units }) => units.some(unit => unit.kind === 'PROGRAM')));
    showFile();
  }

  return {
    async refresh() {
      if (!instances) await load();
      const chips = inSight(pane, pane.children).flatMap(row => chipsOf.get(row));
      const names = chips.map(variableOf);
      const values = await readValues(names.filter(Boolean));
      chips.forEach((chip, index) => {
        const result = values.get(names[index]);
        const isShown = Boolean(result) && !result.error && !/^[([{]/.test(result.value);
        if (isShown) showValue(chip.value, result);
        else if (result) notVariables.add(names[index]);
        chip.element.classList.toggle('is-live', isShown);
      });
    },
  };
}
