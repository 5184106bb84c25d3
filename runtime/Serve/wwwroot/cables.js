import { duration } from './cycle.js';
import { el, setBadge, setText } from './dom.js';

const Titles = ['Cable', 'State', 'Damaged frames', 'Signal errors', 'Lost links', 'Clock deviation', 'Sync'];
const Counts = ['damagedFrames', 'signalErrors', 'lostLinks'];

function verdict(cable) {
  if (cable.hasLink === null) return ['out of reach', 'warn'];
  if (!cable.hasLink) return ['no link', 'bad'];
  if (cable.toPort !== 0) return ['wrong port', 'bad'];
  if (Counts.some(count => cable.errors[count] > 0)) return ['errors', 'bad'];
  return cable.problem ? ['earlier errors', 'warn'] : ['good', 'good'];
}

function deviation(nanoseconds) {
  if (nanoseconds === null) return '–';
  const size = Math.abs(nanoseconds);
  return (nanoseconds < 0 ? '−' : '') + (size < 1000 ? `${size} ns` : duration(size));
}

function cableRow() {
  const [name, problem, state] = [el('span'), el('div'), el('span')];
  const [counters, clock, sync] = [Counts.map(() => el('td')), el('td'), el('td')];
  const element = el('tr', {}, el('td', {}, name, problem), el('td', {}, state), counters, clock, sync);

  function show({ cable, clockDeviation, syncMode }) {
    const [words, tone] = verdict(cable);
    // A problem names its cable itself.
    setText(name, cable.problem ? '' : cable.name[0].toUpperCase() + cable.name.slice(1));
    setText(problem, cable.problem);
    problem.className = tone === 'bad' ? 'error' : '';
    setBadge(state, words, tone);
    Counts.forEach((count, column) => {
      const earlier = cable.earlierErrors[count];
      setText(counters[column], cable.errors[count] + (earlier > 0 ? ` (${earlier} earlier)` : ''));
    });
    setText(clock, deviation(clockDeviation));
    setText(sync, syncMode ?? '–');
  }

  return { element, show };
}

/** A row for the cable into each device, in the order of the bus. */
export function cablePanel(devices) {
  const rows = devices.map(cableRow);
  const element = el('article', { class: 'panel bus cables', 'aria-label': 'Cables', hidden: true },
    el('h2', {}, 'Cables and clocks'),
    el('table', {}, el('tr', {}, Titles.map(title => el('th', {}, title))), rows.map(row => row.element)));

  function show(states) {
    const cabled = states.filter(state => state.cable).sort((one, other) => one.number - other.number);
    element.hidden = cabled.length === 0;
    cabled.forEach((state, index) => rows[index].show(state));
  }

  return { element, show };
}
