// Requests to the bot. Each is retried until it is answered. A line's id prevents filing it twice.

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Longer than the bot holds a request for news. After Wi-Fi is lost, a request can hang for minutes.
const LONGEST_SILENCE = 40_000;

export class Refused extends Error {
  constructor(status, content) {
    super(content?.refusal ?? "");
    this.signedOut = status === 401;
    this.needs = content?.needs;
  }
}

async function ask(url, { signal, method, body }) {
  const attempt = new AbortController();
  const giveUp = () => attempt.abort();
  const timer = method === "PUT" ? null : setTimeout(giveUp, LONGEST_SILENCE);
  signal?.addEventListener("abort", giveUp);
  const options = { method, body: typeof body === "function" ? body() : body, signal: attempt.signal };
  const response = await fetch(url, options).catch(() => null);
  const content = await response?.json().catch(() => null);
  clearTimeout(timer);
  signal?.removeEventListener("abort", giveUp);
  return { response, content };
}

export class Link {
  #sent = Promise.resolve();

  /** `identity` is added to every request's query. `onState` is told whether the bot can be reached. */
  constructor(identity, onState) {
    this.identity = identity;
    this.onState = onState;
  }

  url(path, query = {}) {
    return `${path}?${new URLSearchParams({ ...this.identity, ...query })}`;
  }

  async request(path, query, options = {}) {
    for (;;) {
      const { response, content } = await ask(this.url(path, query), options);
      options.signal?.throwIfAborted();
      const refused = response?.status >= 400 && response.status < 500;
      const answered = Boolean(response?.ok && content);
      this.onState(refused || answered);
      if (refused) throw new Refused(response.status, content);
      if (answered) return content;
      await pause(1500);
    }
  }

  /** Lines are sent in the order they were written, but no line waits for another line's upload. */
  async send(line, file) {
    if (file) await this.request("/chat/file", { id: line.id, file: line.file }, { method: "PUT", body: file });
    const body = () => JSON.stringify({ ...line, waited: Math.max(0, Math.floor((Date.now() - line.written) / 1000)) });
    const post = () => this.request("/chat/lines", {}, { method: "POST", body });
    this.#sent = this.#sent.then(post, post);
    await this.#sent;
  }
}
