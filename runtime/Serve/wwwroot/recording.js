// The oscilloscope's samples. Times are the controller's nanoseconds.
const MOST_SAMPLES = 300_000;

export class Recording {
  times = [];

  constructor(names, cycle) {
    this.names = names;
    this.cycle = cycle;
    this.values = names.map(() => []);
    this.gaps = new Set();
  }

  get latest() {
    return this.times.at(-1);
  }

  append({ nanoseconds, values, lost }) {
    nanoseconds.forEach((time, index) => {
      if (time <= this.latest) return;
      if ((index === 0 && lost > 0) || time - this.latest > 1.5 * this.cycle) this.gaps.add(time);
      this.times.push(time);
      // JSON has no NaN or infinity; they come as null or as text.
      this.values.forEach((signal, channel) => signal.push(Number(values[channel][index] ?? NaN)));
    });
    if (this.times.length > MOST_SAMPLES * 1.1) {
      const excess = this.times.length - MOST_SAMPLES;
      this.times.splice(0, excess).forEach(time => this.gaps.delete(time));
      this.values.forEach(signal => signal.splice(0, excess));
    }
  }

  /** Whether scans are missing just before the sample. */
  followsGap(index) {
    return index > 0 && this.gaps.has(this.times[index]);
  }

  /** The index of the first sample that is later than the time. */
  indexAfter(time) {
    let low = 0, high = this.times.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The time of the first crossing after a time, or null. A step across a gap is no crossing: its time is unknown. */
  findEdge({ channel, level, edge }, after) {
    const signal = this.values[channel];
    for (let index = Math.max(1, this.indexAfter(after)); index < signal.length; index++) {
      const rises = signal[index - 1] < level && signal[index] >= level;
      const falls = signal[index - 1] > level && signal[index] <= level;
      const crosses = (rises && edge !== 'falling') || (falls && edge !== 'rising');
      if (crosses && !this.followsGap(index)) return this.times[index];
    }
    return null;
  }

  /** A copy of one screenful; `zero` is the time that the time axis counts from. */
  frame(start, span, zero) {
    const first = this.indexAfter(start - 1), end = this.indexAfter(start + span);
    const times = this.times.slice(first, end);
    const gaps = [];
    for (let index = first; index <= end; index++) {
      if (this.followsGap(index)) gaps.push([this.times[index - 1], this.times[index]]);
    }
    return { names: this.names, start, span, zero, times, gaps, values: this.values.map(all => all.slice(first, end)) };
  }
}

/** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
function textCell(text) {
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function toCsv({ names, times, values, gaps, zero }) {
  const afterGap = new Set(gaps.map(([, end]) => end));
  const rows = times.map((time, index) => [
    ((time - zero) / 1e9).toFixed(6),
    ...values.map(signal => Number.isFinite(signal[index]) ? signal[index] : ''),
    afterGap.has(time) ? 1 : 0,
  ]);
  return [['time_s', ...names.map(textCell), 'after_gap'], ...rows].map(row => `${row.join(',')}\r\n`).join('');
}
