// The tree of variables. Choosing one opens the editor below it, which writes and forces.
import { get, post } from './api.js';
import { el } from './dom.js';
import { button, inSight, problemLine, readValues, showValue, textBox } from './live.js';

const TYPING_PAUSE_MS = 200;

async function attempt(problem, action) {
  problem.textContent = '';
  try {
    await action();
  } catch (error) {
    problem.textContent = error.message;
  }
}

function editorFor({ name, type }, current) {
  const input = textBox({ class: 'variable-input', 'aria-label': `New value of ${name}`, placeholder: type });
  input.value = current;
  const problem = problemLine();
  const send = (path, body) => attempt(problem, () => post(path, { name, ...body }));
  const write = () => send('/api/write', { value: input.value });
  input.addEventListener('keydown', event => event.key === 'Enter' && write());
  const states = type === 'BOOL' ? ['TRUE', 'FALSE'] : [];
  return el('div', { class: 'variable-editor view-bar' },
    input,
    ...states.map(state => button(state, 'variable-state', () => { input.value = state; })),
    button('Write', 'variable-write', write),
    button('Force', 'variable-force', () => send('/api/force', { value: input.value })),
    button('Unforce', 'variable-unforce', () => send('/api/unforce')),
    problem);
}

export function mount(container) {
  const search = textBox({
    type: 'search', class: 'variable-search', placeholder: 'Search variables', 'aria-label': 'Search variables',
  });
  const problem = problemLine();
  const forces = el('div', { class: 'view-bar variable-forces' });
  const pane = el('div', { class: 'view-pane' });
  let editor, typing, shownForces, isLoaded = false;

  container.append(el('div', { class: 'view' }, el('div', { class: 'view-bar' }, search), problem, pane, forces));
  search.addEventListener('input', () => {
    clearTimeout(typing);
    typing = setTimeout(() => attempt(problem, showRoots), TYPING_PAUSE_MS);
  });

  function toggleEditor(row, item, value) {
    const wasOpen = row.nextSibling !== null && row.nextSibling === editor;
    editor?.remove();
    if (wasOpen) return;
    row.after(editor = editorFor(item, value.textContent));
    editor.scrollIntoView({ block: 'nearest' });
  }

  function toggleChildren(row, item) {
    const opens = row.getAttribute('aria-expanded') === 'false';
    row.setAttribute('aria-expanded', `${opens}`);
    if (!opens) return row.nextSibling.remove();
    const list = el('div', { class: 'variable-children' });
    row.after(list);
    return attempt(problem, () => addPage(list, { parent: item.name }, 0));
  }

  function nodeFor(item, parent) {
    const isActive = item.hasChildren || item.writable;
    const value = el('span', { class: item.hasChildren ? '' : 'live-value' });
    const label = parent ? item.name.slice(parent.length).replace(/^\./, '') : item.name;
    const row = el(isActive ? 'button' : 'div', { class: 'variable-row', 'data-name': item.name },
      el('span', { class: 'variable-name' }, label),
      el('span', { class: 'variable-type' }, isActive ? item.type : `${item.type}, read-only`),
      value);
    if (item.hasChildren) {
      row.setAttribute('aria-expanded', 'false');
      row.addEventListener('click', () => toggleChildren(row, item));
    } else if (item.writable) {
      row.addEventListener('click', () => toggleEditor(row, item, value));
    }
    return el('div', { class: 'variable', 'data-variable': item.name }, row);
  }

  async function addPage(list, query, offset) {
    const { items, total } = await get('/api/variables', { ...query, offset });
    list.append(...items.map(item => nodeFor(item, query.parent)));
    if (total === 0) list.append(el('p', { class: 'view-note' }, 'No variable matches.'));
    const shown = offset + items.length;
    if (shown < total) {
      const more = button(`Show more (${total - shown} left)`, 'variable-more', () => {
        more.remove();
        attempt(problem, () => addPage(list, query, shown));
      });
      list.append(more);
    }
  }

  // Each search fills a list of its own, so a late answer cannot land in a newer one.
  async function showRoots() {
    const list = el('div', {});
    const text = search.value.trim();
    pane.replaceChildren(list);
    await addPage(list, text ? { search: text } : {}, 0);
    isLoaded = true;
  }

  function showForces(all) {
    if (JSON.stringify(all) === shownForces) return;
    shownForces = JSON.stringify(all);
    const release = name => () => attempt(problem, () => post('/api/unforce', { name }));
    forces.replaceChildren(
      ...all.map(({ name, value }) => button(`Unforce ${name} = ${value}`, 'variable-release', release(name))));
  }

  return {
    async refresh(status) {
      if (!isLoaded) await showRoots();
      showForces(status.forces);
      const rows = inSight(pane, pane.querySelectorAll('.variable-row:not([aria-expanded])'));
      const values = await readValues(rows.map(row => row.dataset.name));
      rows.forEach(row => showValue(row.lastChild, values.get(row.dataset.name)));
    },
  };
}
