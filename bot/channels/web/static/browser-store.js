// Data kept across reloads, separately for each person: drafts, unsent lines and unread marks.

export class Kept {
  /** With no owner, as in the drill, nothing is kept. */
  constructor(owner) {
    this.prefix = `neoc ${owner} `;
    this.owner = owner;
  }

  get(name) {
    return this.#with((store) => JSON.parse(store.getItem(this.prefix + name)));
  }

  put(name, value) {
    this.#with((store) => store.setItem(this.prefix + name, JSON.stringify(value)));
  }

  drop(name) {
    this.#with((store) => store.removeItem(this.prefix + name));
  }

  all(start) {
    return this.#names(start).map((name) => this.get(name)).filter(Boolean);
  }

  dropAll(start) {
    for (const name of this.#names(start)) this.drop(name);
  }

  #names(start) {
    const keys = this.#with(Object.keys) ?? [];
    return keys.filter((key) => key.startsWith(this.prefix + start)).map((key) => key.slice(this.prefix.length));
  }

  /** A browser may refuse storage, or be full. The page still works, but keeps nothing after a reload. */
  #with(use) {
    try {
      return this.owner ? use(localStorage) : null;
    } catch {
      return null;
    }
  }
}
