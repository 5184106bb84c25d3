import { post } from './api.js';

const KeepInterval = 500;
const JogInterval = 100;
const client = crypto.getRandomValues(new Uint32Array(4)).join('-');

/** This page's hold on one axis. The controller lets both the hold and a jog lapse unless they are repeated. */
export class Steering {
  hasControl = false;
  velocity = 0;
  message = '';
  #path;
  #changed;
  #wantsControl = false;
  #timers = {};
  #queue = Promise.resolve();

  constructor(axisName, changed) {
    this.#path = `/api/axes/${encodeURIComponent(axisName)}`;
    this.#changed = changed;
  }

  take() {
    if (!this.#wantsControl) {
      this.#wantsControl = true;
      this.message = '';
      this.#keep();
    }
  }

  release() {
    this.endJog();
    clearTimeout(this.#timers.keep);
    if (this.#wantsControl) {
      this.#wantsControl = this.hasControl = false;
      this.#send('control', { take: false });
      this.#changed();
    }
  }

  command(name) {
    this.endJog();
    this.message = '';
    this.#send(name);
  }

  startJog(velocity) {
    if (this.hasControl && this.velocity === 0) {
      this.velocity = velocity;
      this.message = '';
      this.#jog();
      this.#changed();
    }
  }

  endJog() {
    clearTimeout(this.#timers.jog);
    if (this.velocity !== 0) {
      this.velocity = 0;
      this.#send('halt');
      this.#changed();
    }
  }

  async #keep() {
    if (!await this.#send('control', { take: true }, () => this.#wantsControl)) {
      this.release();
    } else if (this.#wantsControl) {
      this.hasControl = true;
      this.#repeat('keep', () => this.#keep(), KeepInterval);
      this.#changed();
    }
  }

  async #jog() {
    const velocity = this.velocity;
    const isHeld = () => velocity !== 0 && this.velocity === velocity;
    if (!await this.#send('jog', { velocity }, isHeld)) {
      this.endJog();
    } else if (isHeld()) {
      this.#repeat('jog', () => this.#jog(), JogInterval);
    }
  }

  #repeat(name, action, interval) {
    clearTimeout(this.#timers[name]);
    this.#timers[name] = setTimeout(action, interval);
  }

  /** One request at a time, so that a jog cannot overtake the halt that ends it. False if it failed. */
  #send(action, body = {}, isStillWanted = () => true) {
    return this.#queue = this.#queue.then(async () => {
      try {
        if (isStillWanted()) {
          await post(`${this.#path}/${action}`, { client, ...body });
        }
        return true;
      } catch (failure) {
        this.message ||= failure.message;
        this.#changed();
        return false;
      }
    });
  }
}
