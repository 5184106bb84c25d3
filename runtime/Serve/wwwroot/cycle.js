import { el, setText } from './dom.js';

// In nanoseconds. Fixed classes keep the bars in place, and the two charts comparable.
const Bounds = [1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6, 2e6, 5e6, 1e7, Infinity];

export function duration(nanoseconds) {
  const [scale, unit] = nanoseconds < 1e6 ? [1e3, 'µs'] : nanoseconds < 1e9 ? [1e6, 'ms'] : [1e9, 's'];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

function histogram(title, cycleNanoseconds) {
  const figures = el('span', { class: 'muted' });
  const bars = Bounds.map(bound => el('i', { class: bound > cycleNanoseconds && 'late' }));
  const labels = Bounds.map((bound, index) => el('span', {}, index % 3 === 0 && duration(bound)));
  const element = el('figure', {},
    el('figcaption', { class: 'spread' }, el('b', {}, title), figures),
    el('div', { class: 'bars' }, bars), el('div', { class: 'scale muted' }, labels));

  function show({ p50, p99, max, buckets }) {
    setText(figures, `median ${duration(p50)} · 99% ${duration(p99)} · max ${duration(max)}`);
    const counts = Bounds.map(() => 0);
    for (const bucket of buckets) {
      counts[Bounds.findIndex(bound => bucket.upTo <= bound)] += bucket.count;
    }
    // Logarithmic, because the one slow cycle in a million is what matters.
    const tallest = Math.log1p(Math.max(1, ...counts));
    counts.forEach((count, index) => {
      bars[index].style.height = `${100 * Math.log1p(count) / tallest}%`;
      bars[index].title = `${count} cycles ${index < Bounds.length - 1 ? 'up to' : 'over'} `
        + duration(Bounds[Math.min(index, Bounds.length - 2)]);
    });
  }

  return { element, show };
}

export function cyclePanel(cycleNanoseconds) {
  const latency = histogram('Latency', cycleNanoseconds);
  const scanTime = histogram('Scan time', cycleNanoseconds);
  const counters = el('span');
  const element = el('article', { class: 'panel' },
    el('div', { class: 'spread' }, el('h2', {}, `Cycle, ${duration(cycleNanoseconds)}`), counters),
    latency.element, scanTime.element);

  function show(cycle) {
    setText(counters,
      `${cycle.overruns} overruns · ${cycle.lostFrames} lost frames · ${cycle.allocatedBytes} B allocated`);
    counters.className = cycle.overruns || cycle.lostFrames || cycle.allocatedBytes ? 'error' : 'muted';
    latency.show(cycle.latency);
    scanTime.show(cycle.scanTime);
  }

  return { element, show };
}
