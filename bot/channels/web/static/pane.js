// One chat: its lines in order, and its composer.

import { Composer } from "./composer.js";
import { el, icon, refill, word } from "./dom.js";
import { drawLine } from "./line.js";
import { Refused } from "./link.js";

export class Pane {
  lines = new Map();
  #nodes = new Map();
  #atEnd = true;

  constructor(address, link, kept) {
    this.kept = kept;
    this.address = address;
    this.link = link;
    this.heading = el("h2");
    this.log = el("div", { class: "log", role: "log", tabindex: 0, onscroll: () => this.#scrolled() });
    this.unsent = el("div", { class: "unsent", role: "status" });
    this.problem = el("p", { class: "problem", role: "alert" });
    this.composer = new Composer(this);
    const parts = [this.heading, this.log, this.unsent, this.problem, this.composer.node];
    this.node = el("section", { class: "pane", "data-chat": address }, ...parts);
    new ResizeObserver(() => this.keepAtEnd()).observe(this.log);
  }

  label({ title, group }) {
    this.title = group ? word("web.group", { name: title }) : title;
    this.shortTitle = title;
    refill(this.heading, icon(group ? "group" : "person"), this.title);
    this.node.ariaLabel = this.log.ariaLabel = this.title;
    this.log.dataset.empty = word(group ? "web.empty-group" : "web.empty-private");
    this.composer.label(this.title);
  }

  /** Add a line, or redraw one that was edited. */
  show(line) {
    if (!this.#nodes.has(line.id)) {
      const later = [...this.#nodes.keys()].filter((id) => id > line.id);
      const node = el("article", { tabindex: -1 });
      this.log.insertBefore(node, this.#nodes.get(Math.min(...later)) ?? null);
      this.#nodes.set(line.id, node);
    }
    this.lines.set(line.id, line);
    this.#nodes.get(line.id).className = `line ${line.side}${line.urgent ? " urgent" : ""}`;
    refill(this.#nodes.get(line.id), ...drawLine(line, this));
  }

  /** Bring a line into view, and give it the keyboard focus. */
  point(id) {
    this.#nodes.get(id).focus();
  }

  follows(line, id) {
    return this.#nodes.get(line.id).previousSibling === this.#nodes.get(id);
  }

  /** Resolves to whether the bot accepted the line. */
  send(line, file) {
    const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
    const whole = { ...line, id, chat: this.address, file: file?.name ?? "", written: Date.now() };
    this.kept.put(`unsent ${id}`, whole);
    return this.deliver(whole, file);
  }

  /** The line is stored until the bot accepts or refuses it, so a reload or a new sign-in resends it. */
  async deliver(line, file) {
    const waiting = line.kind ? null : el("p", {}, el("b", {}, word("web.sending")), " ", line.text || line.file);
    if (waiting) this.unsent.append(waiting);
    this.problem.textContent = "";
    this.#atEnd ||= !line.kind;
    try {
      await this.link.send(line, file);
      this.kept.drop(`unsent ${line.id}`);
      return true;
    } catch (error) {
      if (!(error instanceof Refused) || error.signedOut) throw error;
      this.kept.drop(`unsent ${line.id}`);
      this.problem.textContent = error.message || word("web.refused");
      return false;
    } finally {
      waiting?.remove();
    }
  }

  keepAtEnd() {
    if (this.#atEnd) this.log.scrollTop = this.log.scrollHeight;
  }

  /** Stop following the end only on a scroll up: the log also moves when a picture loads or a card grows. */
  #scrolled() {
    const { scrollTop, scrollHeight, clientHeight } = this.log;
    if (scrollHeight - scrollTop - clientHeight < 40) this.#atEnd = true;
    else if (scrollTop < this.lastTop) this.#atEnd = false;
    this.lastTop = scrollTop;
  }
}
