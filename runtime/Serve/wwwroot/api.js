const TokenKey = 'takt.token';
const ReadPatience = 2000;
// Longer than the controller takes to give a write up.
const WritePatience = 5000;

/** `status` is the HTTP status, or 0 when the server did not answer. */
export class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param params An array repeats its parameter; null and undefined leave it out. */
export function get(path, params = {}) {
  const query = new URLSearchParams(Object.entries(params).flatMap(
    ([name, values]) => [values].flat().filter(value => value != null).map(value => [name, value])));
  return send(`${query}` ? `${path}?${query}` : path, {}, ReadPatience);
}

export function post(path, body = {}) {
  // keepalive lets a halt leave a page that is closing.
  return send(path, { method: 'POST', body: JSON.stringify(body), keepalive: true }, WritePatience);
}

async function send(url, options, patience) {
  const token = sessionStorage.getItem(TokenKey);
  const headers = {
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(options.body && { 'Content-Type': 'application/json' }),
  };
  let response, text;
  try {
    response = await fetch(url, { ...options, headers, cache: 'no-store', signal: AbortSignal.timeout(patience) });
    text = await response.text();
  } catch {
    throw new ApiError(0, 'The server does not answer.');
  }
  const isJson = text && response.headers.get('Content-Type')?.includes('json');
  const answer = isJson ? JSON.parse(text) : null;
  if (response.ok) {
    return answer;
  }
  if (response.status === 401) {
    // The request is not repeated: nothing should move because a dialog closed.
    askForToken(token !== null);
  }
  throw new ApiError(response.status, answer?.error ?? `The server answered ${response.status}.`);
}

const dialog = document.getElementById('token-dialog');
const field = document.getElementById('token');

function askForToken(wasRefused) {
  if (!dialog.open) {
    document.getElementById('token-reason').textContent =
      `${wasRefused ? 'The token was refused. ' : ''}Enter the token of takt serve, then try again.`;
    dialog.returnValue = field.value = '';
    dialog.showModal();
  }
}

function keepToken(token) {
  // What a header cannot hold would look like a lost server.
  sessionStorage.setItem(TokenKey, token.trim().replace(/[^ -~]/g, '?'));
}

function takeTokenFromAddress() {
  const token = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('token');
  if (token) {
    keepToken(token);
    history.replaceState(null, '', location.pathname);
  }
}

dialog.addEventListener('close', () => dialog.returnValue && keepToken(field.value));
addEventListener('hashchange', takeTokenFromAddress);
takeTokenFromAddress();
