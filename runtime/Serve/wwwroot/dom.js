/** Makes an element. `onNAME` attributes are listeners; children that are not nodes become text, never markup. */
export function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2).toLowerCase(), value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

/** Leaves unchanged text alone, so that a selection survives a poll. */
export function setText(element, text) {
  if (element.textContent !== String(text)) {
    element.textContent = text;
  }
}

/** @param tone good, warn, bad, accent or nothing. */
export function setBadge(element, text, tone = '') {
  setText(element, text);
  element.className = `badge ${tone}`;
}
