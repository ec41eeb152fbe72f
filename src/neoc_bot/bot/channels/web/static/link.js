// Talking to the bot. A request is tried until it is answered, and a line's id keeps it from being filed twice.

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Refused extends Error {}

export class Link {
  #sent = Promise.resolve();

  /** `identity` is added to every request's query. `onState` hears whether the bot can be reached. */
  constructor(identity, onState) {
    this.identity = identity;
    this.onState = onState;
  }

  url(path, query = {}) {
    return `${path}?${new URLSearchParams({ ...this.identity, ...query })}`;
  }

  async request(path, query, options = {}) {
    for (;;) {
      const response = await fetch(this.url(path, query), options).catch(() => null);
      const content = await response?.json().catch(() => null);
      options.signal?.throwIfAborted();
      const refused = response?.status >= 400 && response.status < 500;
      const answered = Boolean(response?.ok && content);
      this.onState(refused || answered);
      if (refused) throw new Refused(content?.refusal ?? "");
      if (answered) return content;
      await pause(1500);
    }
  }

  /** Lines go in the order that they were written, but none waits behind an upload. */
  async send(line, file) {
    const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
    const named = { id, file: file?.name ?? "" };
    if (file) await this.request("/chat/file", named, { method: "PUT", body: file });
    const post = () => this.request("/chat/lines", {}, { method: "POST", body: JSON.stringify({ ...line, ...named }) });
    this.#sent = this.#sent.then(post, post);
    await this.#sent;
  }
}
