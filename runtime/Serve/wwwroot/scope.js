// The oscilloscope: its controls, and the choice of what is on the screen.
import { get } from './api.js';
import { el } from './dom.js';
import { button, choice, labelled, problemLine, textBox } from './live.js';
import { plot } from './plot.js';
import { Recording, toCsv } from './recording.js';

const MOST_SIGNALS = 8;
const SPANS = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60];

export function mount(container, info) {
  const run = button('Stop', 'scope-run primary', () => isRunning ? stop() : start());
  const span = choice('scope-span', SPANS.map(seconds => [seconds, `${seconds} s`]));
  const mode = choice('scope-mode', [['off', 'Off'], ['single', 'Single'], ['repeat', 'Repeat']]);
  const source = choice('scope-source', []);
  const edge = choice('scope-edge', [['rising', 'Rising'], ['falling', 'Falling'], ['either', 'Either']]);
  const level = el('input', { type: 'number', step: 'any', value: '0.5', class: 'scope-level' });
  const before = choice('scope-before', [0, 10, 20, 50, 80].map(percent => [percent, `${percent} %`]));
  const save = button('Export CSV', 'scope-export', exportCsv);
  const entry = textBox({ class: 'scope-name', list: 'scope-names', placeholder: 'Variable', 'aria-label': 'Signal' });
  const suggestions = el('datalist', { id: 'scope-names' });
  const signals = el('div', { class: 'view-bar' });
  const state = el('span', { class: 'scope-state' });
  const problem = problemLine();
  const canvas = el('canvas', { class: 'scope-screen', role: 'img', 'aria-label': 'The signals over time' });
  let recording, frame, searchedTo, triggeredAt, isRunning;

  span.value = 10;
  before.value = 20;
  container.append(el('div', { class: 'view' },
    el('div', { class: 'view-bar' }, run, labelled('Time base', span), labelled('Trigger', mode),
      labelled('Signal', source), labelled('Edge', edge), labelled('Level', level),
      labelled('Pre-trigger', before), save),
    el('div', { class: 'view-bar' }, entry, suggestions, button('Add', 'scope-add', addSignal), signals),
    problem, canvas, state));
  for (const control of [mode, source, edge, level, before]) control.addEventListener('change', start);
  span.addEventListener('change', changeSpan);
  entry.addEventListener('keydown', event => event.key === 'Enter' && addSignal());
  entry.addEventListener('input', suggest);
  setSignals(info.axes.slice(0, 1).flatMap(({ name }) => [`${name}.ActualPosition`, `${name}.ActualVelocity`]));

  function trigger() {
    if (mode.value === 'off' || recording.names.length === 0) return null;
    return { channel: source.selectedIndex, level: Number(level.value), edge: edge.value };
  }

  function setSignals(names) {
    const chosen = source.value;
    recording = new Recording(names, info.cycleNanoseconds);
    source.replaceChildren(...names.map(name => el('option', {}, name)));
    source.selectedIndex = Math.max(0, names.indexOf(chosen));
    signals.replaceChildren(...names.map((name, channel) => {
      const others = names.filter(other => other !== name);
      const remove = button(`${name} ×`, `scope-signal scope-${channel}`, () => setSignals(others));
      remove.setAttribute('aria-label', `Remove ${name}`);
      return remove;
    }));
    start();
  }

  async function addSignal() {
    const name = entry.value.trim();
    if (!name) return;
    try {
      if (recording.names.length === MOST_SIGNALS) throw new Error(`At most ${MOST_SIGNALS} signals fit. Remove one.`);
      const others = recording.names.filter(other => other.toUpperCase() !== name.toUpperCase());
      // The server knows what can be sampled. Asking first keeps a wrong name from ending the recording.
      await get('/api/scope', { name: [...others, name] });
      entry.value = problem.textContent = '';
      setSignals([...others, name]);
    } catch (error) {
      problem.textContent = error.message;
    }
  }

  async function suggest() {
    const search = entry.value.trim();
    const { items } = await get('/api/variables', { search }).catch(() => ({ items: [] }));
    if (search !== entry.value.trim()) return;
    const leaves = items.filter(item => !item.hasChildren);
    suggestions.replaceChildren(...leaves.map(item => el('option', { value: item.name })));
  }

  function start() {
    isRunning = true;
    frame = triggeredAt = searchedTo = null;
    draw();
  }

  function stop() {
    isRunning = false;
    draw();
  }

  function frameAround(zero) {
    const length = Math.round(span.value * 1e9);
    return recording.frame(zero - length * (trigger() ? before.value / 100 : 1), length, zero);
  }

  function changeSpan() {
    if (frame) frame = frameAround(frame.zero);
    draw();
  }

  function advance(now) {
    if (!trigger()) {
      frame = frameAround(recording.latest);
      return;
    }
    // Samples from before the trigger was armed may fill the pre-trigger, but do not fire it.
    searchedTo ??= now;
    triggeredAt ??= recording.findEdge(trigger(), searchedTo);
    if (triggeredAt === null) {
      searchedTo = Math.max(searchedTo, recording.latest);
      return;
    }
    frame = frameAround(triggeredAt);
    if (recording.latest >= frame.start + frame.span) {
      [searchedTo, triggeredAt] = [frame.start + frame.span, null];
      isRunning = mode.value === 'repeat';
    }
  }

  function activity() {
    if (recording.names.length === 0) return 'Add a signal';
    if (!isRunning) return 'Stopped';
    if (!trigger()) return 'Running';
    return triggeredAt === null ? 'Waiting for the trigger' : 'Triggered';
  }

  function draw() {
    run.textContent = isRunning ? 'Stop' : 'Run';
    save.disabled = !frame;
    for (const control of [source, edge, level, before]) control.disabled = mode.value === 'off';
    state.textContent = [
      activity(),
      frame && `${frame.times.length} samples`,
      frame?.gaps.length > 0 && `gaps without samples, shaded red: ${frame.gaps.length}`,
    ].filter(Boolean).join(' · ');
    plot(canvas, frame ?? frameAround(0), trigger());
  }

  function exportCsv() {
    const address = URL.createObjectURL(new Blob([toCsv(frame)], { type: 'text/csv' }));
    el('a', { href: address, download: `${info.name}-scope.csv` }).click();
    URL.revokeObjectURL(address);
  }

  return {
    async refresh(status) {
      const asked = recording;
      const forced = new Set(status.forces.map(force => force.name.toUpperCase()));
      asked.names.forEach((name, channel) =>
        signals.children[channel].classList.toggle('is-forced', forced.has(name.toUpperCase())));
      if (isRunning && asked.names.length > 0) {
        const samples = await get('/api/scope', { name: asked.names, after: asked.latest ?? 0 });
        if (asked !== recording || !isRunning) return;
        recording.append(samples);
        if (recording.times.length > 0) advance(status.nanoseconds);
      }
      draw();
    },
  };
}
