// Getting a person's attention: a banner, a sound that repeats, a notification and a flashing title.

import { el, word } from "/chat/dom.js";
import { plainText } from "/chat/line.js";

const SOUND_EVERY = 20;
const TITLE = document.title;

export class Alarm {
  #audio = new AudioContext();
  #flashing = null;
  #notification = null;

  constructor(banner, allow) {
    this.banner = banner;
    this.allow = allow;
    allow.onclick = () => this.#askLeave();
    // A browser allows sound only after a touch or key press. That also shows that somebody is there.
    for (const name of ["pointerup", "keydown"]) addEventListener(name, () => this.#touched());
  }

  /** Show the button while sound or notifications still need permission. */
  offer() {
    const mayAsk = isSecureContext && window.Notification?.permission === "default";
    this.allow.hidden = this.#audio.state === "running" && !mayAsk;
    this.#audio.onstatechange = () => this.offer();
  }

  raise(line, show) {
    const text = plainText(line);
    const onclick = () => {
      this.banner.replaceChildren();
      this.#quieten();
      show();
    };
    const parts = [el("b", {}, word("web.urgent")), el("span", {}, text), el("u", {}, word("web.show"))];
    this.banner.replaceChildren(el("button", { type: "button", onclick }, ...parts));
    this.#quieten();
    this.#notify(text, onclick);
    let seconds = 0;
    const beat = () => {
      document.title = seconds % 2 ? TITLE : `‼ ${word("web.urgent")}`;
      if (seconds++ % SOUND_EVERY === 0) this.#sound();
    };
    beat();
    this.#flashing = setInterval(beat, 1000);
  }

  #touched() {
    this.#audio.resume();
    this.#quieten();
  }

  #quieten() {
    clearInterval(this.#flashing);
    this.#notification?.close();
    document.title = TITLE;
  }

  async #askLeave() {
    await this.#audio.resume();
    this.#sound();
    if (isSecureContext) await window.Notification?.requestPermission();
    this.offer();
  }

  #notify(body, show) {
    if (window.Notification?.permission !== "granted") return;
    try {
      this.#notification = new Notification(word("web.urgent"), { body, requireInteraction: true });
      this.#notification.onclick = () => (window.focus(), show());
    } catch {
      // Phones notify only through a service worker. The sound and the flashing title still work.
    }
  }

  #sound() {
    navigator.vibrate?.([300, 150, 300]);
    if (this.#audio.state !== "running") return;
    const volume = new GainNode(this.#audio, { gain: 0.3 });
    volume.connect(this.#audio.destination);
    [880, 660, 880, 660].forEach((frequency, index) => {
      const tone = new OscillatorNode(this.#audio, { frequency, type: "triangle" });
      const at = this.#audio.currentTime + index * 0.25;
      tone.connect(volume);
      tone.start(at);
      tone.stop(at + 0.2);
    });
  }
}
