import { get } from './api.js';
import { axisCard } from './axis.js';
import { cablePanel } from './cables.js';
import { cyclePanel } from './cycle.js';
import { el, setBadge, setText } from './dom.js';

const KeptEvents = 256;
const EventTones = { Warning: 'warn', Error: 'bad' };

let cards = [];
const releaseAll = () => cards.forEach(card => card.steering.release());
addEventListener('blur', () => cards.forEach(card => card.steering.endJog()));
addEventListener('pagehide', releaseAll);
document.addEventListener('visibilitychange', () => document.hidden && releaseAll());

export function mount(container, info) {
  cards = info.axes.map(axisCard);
  const bus = busPanel(info.devices);
  const cables = cablePanel(info.devices);
  const cycle = cyclePanel(info.cycleNanoseconds);
  const log = eventPanel();
  container.append(
    el('div', { class: 'axes' }, cards.map(card => card.element)),
    el('div', { class: 'health' }, bus.element, cycle.element),
    cables.element,
    log.element);
  return {
    async refresh(status) {
      cards.forEach((card, index) => card.show(status.axes[index]));
      bus.show(status.devices);
      cables.show(status.devices);
      cycle.show(status.cycle);
      await log.update();
    },
    // Nobody keeps an axis that they cannot see.
    suspend: releaseAll,
  };
}

function busPanel(devices) {
  const rows = devices.map(device => {
    const [number, state, problem] = [el('td'), el('span'), el('div', { class: 'error' })];
    const counters = [el('td'), el('td'), el('td')];
    const name = el('td', {}, el('b', {}, device.name), ' ', el('span', { class: 'muted' }, device.model), problem);
    const element = el('tr', {}, number, name, el('td', {}, state), counters);
    return { element, number, state, problem, counters };
  });
  const titles = ['#', 'Device', 'State', 'Lost frames', 'Dropouts', 'Emerg.'];
  const element = el('article', { class: 'panel bus', 'aria-label': 'Bus' }, el('h2', {}, 'Bus'), rows.length === 0
    ? el('p', { class: 'muted' }, 'This project has no EtherCAT devices.')
    : el('table', {}, el('tr', {}, titles.map(title => el('th', {}, title))), rows.map(row => row.element)));

  function show(states) {
    rows.forEach((row, index) => {
      const { number, state, isOnline, problem, lostFrames, losses, emergencies } = states[index];
      setText(row.number, number ?? '');
      setBadge(row.state, state, !isOnline || problem ? 'bad' : state === 'OP' ? 'good' : 'warn');
      setText(row.problem, problem);
      [lostFrames, losses, emergencies].forEach((count, column) => setText(row.counters[column], count));
    });
  }

  return { element, show };
}

function eventPanel() {
  const list = el('ol', { class: 'events', tabindex: 0 });
  const element = el('article', { class: 'panel', 'aria-label': 'Events' }, el('h2', {}, 'Events'), list);
  let last;

  async function update() {
    for (const event of await get('/api/events', { after: last })) {
      last = event.number;
      list.prepend(el('li', { class: EventTones[event.level] },
        el('span', {}, `${(event.nanoseconds / 1e9).toFixed(3)} s`), el('b', {}, event.level),
        el('span', {}, event.text)));
      list.children[KeptEvents]?.remove();
    }
  }

  return { element, update };
}
