// The box in which a line is written, with what it replies to and the file that goes with it.

import { el, icon, refill, word } from "./dom.js";
import { plainText } from "./line.js";

const LONGEST = 16000;

export class Composer {
  #answering = null;
  #file = null;

  constructor(pane) {
    this.pane = pane;
    this.extras = el("div", { class: "extras" });
    this.box = el("textarea", { rows: 1, maxlength: LONGEST, onkeydown: (event) => this.#key(event), oninput: () => this.#changed() });
    this.chooser = el("input", { type: "file", hidden: "", onchange: () => this.#attach(this.chooser.files[0]) });
    this.attach = el("button", { class: "round", type: "button", onclick: () => this.chooser.click() }, icon("attach"));
    this.go = el("button", { class: "round primary" }, icon("send"));
    const row = el("div", { class: "row" }, this.attach, this.chooser, this.box, this.go);
    this.node = el("form", { class: "composer", onsubmit: (event) => this.#submit(event) }, this.extras, row);
    this.box.value = pane.kept.get(`draft ${pane.address}`) ?? "";
  }

  label(title) {
    this.box.placeholder = word("web.write");
    this.box.ariaLabel = word("web.write-in", { chat: title });
    this.attach.title = this.attach.ariaLabel = word("web.attach");
    this.go.title = this.go.ariaLabel = word("web.send");
  }

  get empty() {
    return !this.box.value && !this.#answering && !this.#file;
  }

  fill(text) {
    this.box.value = text;
    this.#changed();
    this.box.focus();
  }

  /** Put refused text back in the box, before any text written since. */
  giveBack(text) {
    this.fill([text, this.box.value].filter(Boolean).join("\n"));
  }

  replyTo(line, { focus = true } = {}) {
    this.#answering = line;
    this.#drawExtras();
    if (focus) this.box.focus();
  }

  #attach(file) {
    this.#file = file;
    this.chooser.value = "";
    this.#drawExtras();
    this.box.focus();
  }

  #key(event) {
    if (event.key === "Escape") this.replyTo(null);
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) this.#submit(event);
  }

  async #submit(event) {
    event.preventDefault();
    const [text, answering, file] = [this.box.value, this.#answering, this.#file];
    if (!text.trim() && !file) return;
    this.#answering = null;
    this.#attach(null);
    this.fill("");
    if (await this.pane.send({ text, reply_to: answering?.id }, file)) return;
    this.replyTo(this.#answering ?? answering);
    this.giveBack(text);
  }

  #changed() {
    const name = `draft ${this.pane.address}`;
    if (this.box.value) this.pane.kept.put(name, this.box.value);
    else this.pane.kept.drop(name);
    this.box.style.height = "";
    if (this.box.value) this.box.style.height = `${this.box.scrollHeight + 2}px`;
  }

  #drawExtras() {
    const extra = (name, text, label, onclick) =>
      el("p", {}, icon(name), el("span", {}, text), el("button", { class: "plain", type: "button", "aria-label": label, onclick }, icon("close")));
    refill(
      this.extras,
      this.#answering && extra("reply", plainText(this.#answering), word("web.drop-reply"), () => this.replyTo(null)),
      this.#file && extra("attach", this.#file.name, word("web.drop-file"), () => this.#attach(null)),
    );
  }
}
