import { el, setBadge, setText } from './dom.js';
import { Steering } from './steering.js';

const StateTones = { Disabled: '', Standstill: 'good', Stopping: 'warn', ErrorStop: 'bad' };
const JogPercents = [1, 5, 10, 25];
const Lamps = [
  ['isPowered', 'Powered', 'good'], ['isHomed', 'Homed', 'good'], ['homeSwitch', 'Home sw.', 'accent'],
  ['negativeLimit', 'Limit −', 'bad'], ['positiveLimit', 'Limit +', 'bad'], ['emergencyStop', 'E-stop', 'bad'],
];
// CiA 402, object 6041h. Bit 5 is active low, and bits 12 and 13 depend on the mode.
const StatusBits = [
  'ready to switch on', 'switched on', 'operation enabled', 'fault', 'voltage enabled', 'no quick stop',
  'switch on disabled', 'warning', "maker's bit 8", 'remote', 'target reached', 'internal limit active',
  'following or homed', 'following or homing error', "maker's bit 14", "maker's bit 15",
];

const hex = word => `16#${word.toString(16).toUpperCase().padStart(4, '0')}`;
const fixed = (value, digits) => Number(value).toFixed(digits).replace(/^-(?=[0.]+$)/, '');

/** The card of one axis. */
export function axisCard(axis) {
  const steering = new Steering(axis.name, showControls);
  const state = el('span');
  const position = el('output', { 'aria-label': 'Position', 'aria-live': 'off' });
  const velocity = el('span', { class: 'muted' });
  const hasTravel = axis.min != null && axis.max != null;
  const marker = el('i');
  const lamps = Lamps.map(([, label]) => el('li', {}, label));
  const drive = el('summary');
  const bits = el('p', { class: 'muted' });
  const error = el('p', { class: 'note bad', role: 'alert', hidden: true });
  const refusal = el('p', { class: 'note warn', role: 'status' });
  const control = el('button', { onclick: () => steering.hasControl ? steering.release() : steering.take() });
  const speed = el('select', { 'aria-label': 'Jog speed' }, JogPercents.map(percent => {
    const value = Number((axis.maxVelocity * percent / 100).toPrecision(3));
    return el('option', { value, selected: percent === 5 }, `${value} ${axis.unit}/s`);
  }));
  const jogs = [jogButton('Jog −', -1), jogButton('Jog +', 1)];
  const commands = ['Reset', 'Home', 'Halt'].map(
    name => el('button', { onclick: () => steering.command(name.toLowerCase()) }, name));
  const manual = el('div', { class: 'manual' }, jogs[0], speed, jogs[1], commands);
  const element = el('article', { class: 'panel axis', 'aria-label': `Axis ${axis.name}` },
    el('div', { class: 'spread' }, el('h2', {}, axis.name), state),
    el('div', { class: 'spread' }, el('span', {}, position, ` ${axis.unit}`), velocity),
    hasTravel && el('div', { class: 'travel muted' }, `${axis.min}`, el('div', {}, marker), `${axis.max}`),
    el('ul', { class: 'lamps' }, lamps),
    axis.device ? el('details', {}, drive, bits) : el('p', { class: 'muted' }, 'Virtual axis'),
    control, manual, error, refusal);
  let isManual = false;

  function jogButton(label, direction) {
    const start = () => steering.startJog(direction * Number(speed.value));
    const end = () => steering.endJog();
    return el('button', {
      class: 'jog', title: 'Hold to move',
      onpointerdown: event => {
        // A touch is captured by default, and sliding off the button would then not end the jog.
        event.target.releasePointerCapture(event.pointerId);
        if (event.button === 0) {
          start();
        }
      },
      onkeydown: event => event.key === ' ' && !event.repeat && start(),
      onpointerup: end, onpointercancel: end, onpointerleave: end, onkeyup: end, onblur: end,
      oncontextmenu: event => event.preventDefault(),
    }, label);
  }

  function showControls() {
    setText(control, steering.hasControl ? 'Release control' : isManual ? 'Under manual control' : 'Take control');
    control.disabled = isManual && !steering.hasControl;
    manual.hidden = !steering.hasControl;
    element.classList.toggle('held', steering.hasControl || isManual);
    jogs[0].classList.toggle('primary', steering.velocity < 0);
    jogs[1].classList.toggle('primary', steering.velocity > 0);
    setText(refusal, steering.message);
    refusal.hidden = !steering.message;
  }

  function show(status) {
    setBadge(state, status.state, StateTones[status.state] ?? 'accent');
    setText(position, fixed(status.position, 3));
    setText(velocity, `${fixed(status.velocity, 1)} ${axis.unit}/s`);
    if (hasTravel) {
      const share = (status.position - axis.min) / (axis.max - axis.min);
      marker.style.left = `${100 * Math.min(1, Math.max(0, share))}%`;
      // Before homing, the position says nothing about the place in the travel.
      marker.hidden = !status.isHomed;
    }
    Lamps.forEach(([key, , tone], index) => lamps[index].className = status[key] ? `on ${tone}` : '');
    setText(drive, `${status.driveState} · ${hex(status.statusword)}`);
    const setBits = StatusBits.filter((_, bit) => status.statusword >> bit & 1);
    setText(bits, `${axis.device}: ${setBits.join(', ') || 'no bit is set'}`);
    setText(error, status.error || `Error ${hex(status.errorCode)}`);
    error.hidden = !status.error && !status.errorCode;
    element.classList.toggle('faulted', status.state === 'ErrorStop');
    isManual = status.isManual;
    showControls();
  }

  return { element, show, steering };
}
