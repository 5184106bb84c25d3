// Draws a frame of the oscilloscope: one lane for each signal, each with its own scale.
const MARGIN = { left: 64, right: 28, top: 6, bottom: 24 };
const DIVISIONS = 10;
const LANE_PADDING = 12;

const short = value => `${Number(value.toPrecision(5))}`;

function rangeOf(signal, level) {
  let low = level ?? Infinity, high = level ?? -Infinity;
  for (const value of signal) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low > high ? [0, 1] : low === high ? [low - 1, high + 1] : [low, high];
}

function line(pen, colour, x1, y1, x2, y2, dashes = []) {
  pen.strokeStyle = colour;
  pen.lineWidth = 1;
  pen.setLineDash(dashes);
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
  pen.stroke();
  pen.setLineDash([]);
}

function write(pen, colour, align, text, x, y) {
  pen.fillStyle = colour;
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

// Each pixel column spans its samples' least and greatest value, so a spike of one scan shows at any time base.
function trace(pen, { times, gaps }, signal, xOf, yOf) {
  const afterGap = new Set(gaps.map(([, end]) => end));
  const joins = index =>
    Number.isFinite(signal[index - 1]) && Number.isFinite(signal[index]) && !afterGap.has(times[index]);
  pen.beginPath();
  for (let index = 0; index < times.length; index++) {
    if (!Number.isFinite(signal[index])) continue;
    const x = Math.round(xOf(times[index]));
    let low = signal[index], high = low;
    if (!joins(index)) pen.moveTo(x - 0.5, yOf(low));
    pen.lineTo(x, yOf(low));
    while (joins(index + 1) && Math.round(xOf(times[index + 1])) === x) {
      index++;
      [low, high] = [Math.min(low, signal[index]), Math.max(high, signal[index])];
    }
    for (const value of [low, high, signal[index]]) pen.lineTo(x, yOf(value));
  }
  pen.stroke();
}

/** The trigger is {channel, level}, or null. */
export function plot(canvas, frame, trigger) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  if (!frame) return;
  const pen = canvas.getContext('2d');
  const style = getComputedStyle(canvas);
  const colour = name => style.getPropertyValue(`--scope-${name}`);
  const right = width - MARGIN.right, bottom = height - MARGIN.bottom;
  const xOf = time => MARGIN.left + (right - MARGIN.left) * (time - frame.start) / frame.span;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `13px ${style.fontFamily}`;
  pen.textBaseline = 'middle';
  pen.lineJoin = 'round';

  for (let division = 0; division <= DIVISIONS; division++) {
    const time = frame.start + frame.span * division / DIVISIONS;
    line(pen, colour('grid'), xOf(time), MARGIN.top, xOf(time), bottom);
    write(pen, colour('text'), 'center', `${short((time - frame.zero) / 1e9)} s`, xOf(time), bottom + 14);
  }
  pen.fillStyle = colour('gap');
  for (const [from, to] of frame.gaps) {
    const left = Math.max(MARGIN.left, xOf(from));
    pen.fillRect(left, MARGIN.top, Math.max(1, Math.min(right, xOf(to)) - left), bottom - MARGIN.top);
  }
  if (trigger) line(pen, colour('text'), xOf(frame.zero), MARGIN.top, xOf(frame.zero), bottom, [5, 4]);

  const laneHeight = (bottom - MARGIN.top) / frame.names.length;
  frame.values.forEach((signal, channel) => {
    const level = trigger?.channel === channel ? trigger.level : null;
    const [low, high] = rangeOf(signal, level);
    const floor = MARGIN.top + laneHeight * (channel + 1);
    const yOf = value => floor - LANE_PADDING - (laneHeight - 2 * LANE_PADDING) * (value - low) / (high - low);
    line(pen, colour('text'), MARGIN.left, floor, right, floor);
    for (const value of laneHeight > 80 ? [low, (low + high) / 2, high] : [low, high]) {
      line(pen, colour('grid'), MARGIN.left, yOf(value), right, yOf(value));
      write(pen, colour(channel), 'right', short(value), MARGIN.left - 6, yOf(value));
    }
    if (level !== null) line(pen, colour(channel), MARGIN.left, yOf(level), right, yOf(level), [5, 4]);
    pen.strokeStyle = colour(channel);
    pen.lineWidth = 1.75;
    trace(pen, frame, signal, xOf, yOf);
    const last = signal.length > 0 ? ` = ${short(signal.at(-1))}` : '';
    write(pen, colour(channel), 'left', frame.names[channel] + last, MARGIN.left + 8, yOf(high) + 12);
  });
}
