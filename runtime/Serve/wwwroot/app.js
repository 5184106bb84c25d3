import { get, post } from './api.js';
import { el, setBadge, setText } from './dom.js';

const PollInterval = 100;
const RetryInterval = 500;
const StaleAfter = 1500;

const byId = id => document.getElementById(id);
const tabs = ['Machine', 'Program', 'Variables', 'Scope'].map(title => {
  const tab = { title, container: null, view: null, isBusy: false };
  tab.button = el('button', { role: 'tab', onclick: () => select(tab) }, title);
  return tab;
});
let selected, info, lastStatus, lastScanAt, trouble;

function select(tab) {
  if (selected !== tab) {
    selected?.view?.suspend?.();
  }
  selected = tab;
  for (const other of tabs) {
    other.button.setAttribute('aria-selected', other === tab);
    other.container?.toggleAttribute('hidden', other !== tab);
  }
  if (lastStatus && !trouble) {
    refresh(tab, lastStatus);
  }
}

/** A new run may have other axes and variables, so every view starts afresh. */
function startRun(newInfo) {
  info = newInfo;
  lastStatus = null;
  document.title = `${info.name} · Takt`;
  setText(byId('name'), info.name);
  byId('simulated').hidden = !info.isSimulated;
  for (const tab of tabs) {
    tab.view?.suspend?.();
    tab.view = null;
    tab.container = el('section', { id: `view-${tab.title.toLowerCase()}`, role: 'tabpanel' });
  }
  byId('views').replaceChildren(...tabs.map(tab => tab.container));
  select(selected);
}

/** Runs beside the poll, so that a slow view cannot hide a lost machine. */
async function refresh(tab, status) {
  if (tab.isBusy) {
    return;
  }
  tab.isBusy = true;
  try {
    const module = await import(`./${tab.title.toLowerCase()}.js`);
    tab.view ??= module.mount(tab.container, info);
    await tab.view.refresh(status);
    tab.failure?.remove();
  } catch (failure) {
    tab.failure ??= el('p', { class: 'panel bad', role: 'alert' });
    setText(tab.failure, `This view is not up to date. ${failure.message}`);
    tab.container.prepend(tab.failure);
  } finally {
    tab.isBusy = false;
  }
}

/** @param words Why the values on the page are not live, or null when they are. */
function showTrouble(words, state) {
  trouble = words;
  document.body.classList.toggle('stale', words !== null);
  byId('views').inert = byId('release-forces').disabled = words !== null;
  byId('lost').hidden = words === null;
  setBadge(byId('state'), state, words ? 'bad' : state === 'Running' ? 'good' : 'warn');
  if (words) {
    const age = lastScanAt ? ` The values shown are from ${lastScanAt.clock.toLocaleTimeString()}.` : '';
    setText(byId('lost'), words + age);
    selected.view?.suspend?.();
  }
}

const isOverdue = () => performance.now() - lastScanAt.tick > StaleAfter + 2 * info.cycleNanoseconds / 1e6;

function show(status) {
  if (status.scan !== lastStatus?.scan) {
    lastScanAt = { tick: performance.now(), clock: new Date() };
  }
  lastStatus = status;
  setText(byId('scan'), `Scan ${status.scan.toLocaleString('en')}`);
  byId('forced').hidden = status.forces.length === 0;
  setText(byId('forces'), `${status.forces.length} forced: `
    + status.forces.map(force => `${force.name} = ${force.value}`).join(', '));
  refresh(selected, status);
  if (isOverdue()) {
    showTrouble('The controller has stopped scanning.', status.state === 'Running' ? 'No scans' : status.state);
  } else {
    showTrouble(null, status.state);
  }
}

async function poll() {
  try {
    const status = await get('/api/status');
    if (status.runId !== info?.runId) {
      startRun(await get('/api/info'));
    }
    if (status.runId === info.runId) {
      show(status);
    }
  } catch (failure) {
    if (failure.status === 0) {
      showTrouble('Connection lost: the server does not answer. The machine may still be running.', 'Offline');
    } else {
      showTrouble(failure.message, failure.status === 503 ? 'No controller' : 'No data');
    }
  }
  setTimeout(poll, trouble ? RetryInterval : PollInterval);
}

byId('release-forces').addEventListener('click', () =>
  post('/api/unforce', { all: true }).catch(failure => failure.status === 401 || alert(failure.message)));
byId('tabs').append(...tabs.map(tab => tab.button));
select(tabs[0]);
poll();
