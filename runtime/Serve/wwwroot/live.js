// What the views of variables share.
import { get } from './api.js';
import { el, setText } from './dom.js';

// Both stay within the server's limits on one request.
const MOST_NAMES = 80;
const LONGEST_QUERY = 3000;

/** A map from each name to {value, forced} or {error}. */
export async function readValues(names) {
  const results = new Map();
  const waiting = [...new Set(names)];
  while (waiting.length > 0) {
    const batch = [];
    for (let length = 0; waiting.length > 0 && batch.length < MOST_NAMES && length < LONGEST_QUERY;) {
      length += encodeURIComponent(waiting[0]).length + '&name='.length;
      batch.push(waiting.shift());
    }
    const { values } = await get('/api/values', { name: batch });
    batch.forEach((name, index) => results.set(name, values[index]));
  }
  return results;
}

/** The elements that can be seen in a scrolling pane. Only their values are asked for. */
export function inSight(pane, elements) {
  const frame = pane.getBoundingClientRect();
  return [...elements].filter(element => {
    const box = element.getBoundingClientRect();
    return box.height > 0 && box.bottom > frame.top && box.top < frame.bottom;
  });
}

export function showValue(element, { value, forced, error }) {
  setText(element, error ? '?' : value);
  element.title = error ?? value;
  element.classList.toggle('is-true', value === 'TRUE');
  element.classList.toggle('is-forced', Boolean(forced));
}

export function button(text, className, action) {
  return el('button', { type: 'button', class: className, onclick: action }, text);
}

export function textBox(attributes) {
  return el('input', { type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false', ...attributes });
}

/** Choices are [value, text] pairs. */
export function choice(className, choices) {
  return el('select', { class: className }, choices.map(([value, text]) => el('option', { value }, text)));
}

export function labelled(text, control) {
  return el('label', { class: 'view-field' }, el('span', {}, text), control);
}

export function problemLine() {
  return el('p', { class: 'view-problem', role: 'alert' });
}
