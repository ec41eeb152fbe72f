// Tables that show as many rows as fit, and say how many more there are.

const MOST_ON_A_PAGE = 20;

export function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function cellOf({ text, style, since }, tag) {
  const cell = element(tag, "", style);
  const inner = cell.appendChild(element("span", text));
  if (since) inner.dataset.since = since;
  return cell;
}

function rowOf(cells, tag) {
  const row = element("tr");
  row.append(...cells.map((cell) => cellOf(cell, tag)));
  return row;
}

export class Panel {
  #tables = [];
  #more = "";
  #table = 0;
  #first = 0;
  #fitted = 0;

  constructor(section) {
    this.section = section;
  }

  show(tables, more) {
    this.#tables = tables;
    this.#more = more;
    if (!tables[this.#table]) this.#table = this.#first = 0;
    if (!tables[this.#table].rows[this.#first]) this.#first = 0;
    this.draw();
  }

  /** Show the rows that did not fit, or else the next table. */
  turn() {
    if (!this.#tables.length) return;
    this.#first += this.#fitted;
    if (!this.#tables[this.#table].rows[this.#first]) {
      this.#first = 0;
      this.#table = (this.#table + 1) % this.#tables.length;
    }
    this.draw();
  }

  draw() {
    const { title, columns, rows, total, empty } = this.#tables[this.#table];
    const heading = element("h2");
    const more = element("small", "", "more");
    const place = this.#tables.length > 1 ? `${this.#table + 1}/${this.#tables.length}` : "";
    heading.append(element("span", title), element("small", place), more);
    const room = element("div", rows.length ? "" : empty, rows.length ? "room" : "empty");
    this.section.replaceChildren(heading, room);
    this.#fitted = rows.length && this.#fill(room, columns, rows.slice(this.#first));
    if (total > this.#fitted) more.textContent = this.#more.replace("#", total - this.#fitted);
  }

  #fill(room, columns, rows) {
    const table = room.appendChild(element("table"));
    if (columns.length) table.createTHead().append(rowOf(columns, "th"));
    const body = table.createTBody();
    body.append(...rows.slice(0, MOST_ON_A_PAGE).map((cells) => rowOf(cells, "td")));
    for (let share = 0.9; table.offsetWidth > room.clientWidth && share > 0.2; share -= 0.1) {
      table.style.setProperty("--share", share);
    }
    while (table.offsetHeight > room.clientHeight && body.rows.length > 1) body.deleteRow(-1);
    return body.rows.length;
  }
}
