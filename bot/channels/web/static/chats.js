// One person's chats, side by side or as tabs, kept up to date.

import { el, refill, word, words } from "./dom.js";
import { Kept } from "./browser-store.js";
import { Pane } from "./pane.js";

export class Chats {
  panes = new Map();
  #seen;
  #current = null;
  #revision = null;
  #following = new AbortController();

  /** `onNews` is called after each update, and `onUrgent` with each urgent line as it arrives. */
  constructor(link, onNews, { kept = new Kept(null), onUrgent = () => {} } = {}) {
    this.kept = kept;
    this.onUrgent = onUrgent;
    this.#seen = new Map(kept.get("seen") ?? []);
    this.link = link;
    this.onNews = onNews;
    this.tabs = el("nav", { class: "tabs" });
    this.row = el("div", { class: "panes" });
    this.node = el("div", { class: "chats" }, this.tabs, this.row);
  }

  /** Resolves once the chats are up to date, and keeps updating them until `stop`. */
  async start() {
    this.stop();
    const { signal } = (this.#following = new AbortController());
    await this.#update(signal, {});
    this.#follow(signal).catch((error) => {
      if (!signal.aborted) throw error;
    });
  }

  stop() {
    this.#following.abort();
  }

  open(address) {
    this.#current = address;
    this.#drawTabs();
    return this.panes.get(address);
  }

  /** Send the lines left unsent by an earlier visit. Refused text goes back into a message box. */
  resume() {
    const unsent = this.kept.all("unsent ").sort((one, other) => one.written - other.written);
    return Promise.all(unsent.map((line) => this.#resend(line)));
  }

  async #resend(line) {
    const pane = this.panes.get(line.chat);
    if (await pane?.deliver(line)) return;
    this.kept.drop(`unsent ${line.id}`);
    if (line.kind) return;
    const shown = this.open(pane ? line.chat : [...this.panes.keys()][0]);
    if (!pane) shown.problem.textContent = word("web.chat-closed");
    shown.composer.giveBack(line.text);
  }

  async #follow(signal) {
    for (;;) {
      const chats = [...this.panes.keys()];
      await this.#update(signal, { after: this.#revision, language: document.documentElement.lang, chats });
    }
  }

  async #update(signal, query) {
    const news = await this.link.request("/chat/news", query, { signal });
    Object.assign(words, news.words);
    document.documentElement.lang = news.language;
    this.#arrange(news.chats);
    for (const line of news.lines) this.#show(line, query.chats?.includes(line.chat));
    this.#revision = news.revision;
    this.#drawTabs();
    for (const pane of this.panes.values()) pane.keepAtEnd();
    await this.onNews();
  }

  #arrange(chats) {
    const addresses = chats.map((chat) => chat.address);
    if (String(addresses) !== String([...this.panes.keys()])) {
      this.panes = new Map(addresses.map((address) => [address, this.panes.get(address) ?? new Pane(address, this.link, this.kept)]));
      this.row.replaceChildren(...[...this.panes.values()].map((pane) => pane.node));
    }
    for (const chat of chats) this.panes.get(chat.address).label(chat);
    if (!this.panes.has(this.#current)) this.#current = addresses[0];
  }

  #show(line, live) {
    const pane = this.panes.get(line.chat);
    const arrived = live && !pane.lines.has(line.id);
    const answersMe = pane.lines.get(line.reply?.id)?.side === "mine";
    pane.show(line);
    if (arrived && answersMe && line.wants_reply && pane.composer.empty) pane.composer.replyTo(line, { focus: false });
    if (arrived && !answersMe && line.urgent) this.onUrgent(line, pane);
  }

  #drawTabs() {
    this.#seen.set(this.#current, Math.max(0, ...this.panes.get(this.#current).lines.keys()));
    this.kept.put("seen", [...this.#seen]);
    for (const pane of this.panes.values()) pane.node.classList.toggle("current", pane.address === this.#current);
    this.tabs.ariaLabel = word("web.chats");
    refill(this.tabs, ...[...this.panes.values()].map((pane) => this.#tab(pane)));
  }

  #tab({ address, lines, shortTitle }) {
    const unread = [...lines.values()].filter((line) => line.id > (this.#seen.get(address) ?? 0) && line.side !== "mine");
    const count = unread.length;
    const marks = unread.some((line) => line.urgent) ? "count urgent" : "count";
    return el(
      "button",
      { type: "button", "data-key": address, "aria-current": address === this.#current, onclick: () => this.open(address) },
      el("span", {}, shortTitle),
      count && el("span", { class: marks, role: "img", "aria-label": word("web.unread", { count }) }, String(count)),
    );
  }
}
