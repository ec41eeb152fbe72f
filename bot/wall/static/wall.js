// Keeps the wall up to date. It trusts the bot's clock, never the screen's own.

import { Panel, element } from "./panels.js";
import { showAreas, showBand } from "./warnings.js";

const ASK_EVERY = 3_000;
const GIVE_UP_AFTER = 12_000;
const STALE_AFTER = 20_000;
const TURN_EVERY = 8_000;

const find = (selector) => document.querySelector(selector);
const panels = Object.fromEntries(["urgent", "tasks", "boards"].map((id) => [id, new Panel(find(`#${id}`))]));
const map = find("#map img");
const opened = Date.now();

let picture = null;
let heard = null;
let refused = false;
let turns = 0;

async function ask() {
  try {
    const options = { cache: "no-store", signal: AbortSignal.timeout(GIVE_UP_AFTER) };
    const answer = await fetch(`/board/now${location.search}`, options);
    if (answer.ok) take(await answer.json());
    if (answer.ok || answer.status === 403) refused = !answer.ok;
  } catch (error) {
    console.warn(error); // `tick` raises the alarm, since a request that hangs never gets here.
  }
  tick();
  setTimeout(ask, ASK_EVERY);
}

function take(news) {
  if (JSON.stringify(news.picture) !== JSON.stringify(picture)) show(news.picture);
  heard = { at: Date.now(), now: news.now, offset: news.offset };
  showMap();
}

function show(next) {
  picture = next;
  document.documentElement.lang = next.language;
  document.body.classList.toggle("exercise", Boolean(next.exercise));
  document.body.classList.toggle("active", next.active);
  find("#exercise").hidden = !next.exercise;
  find("#exercise").replaceChildren(...[1, 2, 3].map(() => element("span", next.exercise)));
  find("#mode").textContent = next.mode;
  find("#name h1").textContent = next.incident;
  find("#name p").textContent = next.notes.join(" · ");
  find("#clock p").textContent = next.date;
  find("#timings").replaceChildren(...next.timings.map(labelled));
  find("#figures").replaceChildren(...next.figures.map(labelled));
  find("#links").replaceChildren(...next.links.map(({ text, style }) => element("li", text, style)));
  find("#urgent").classList.toggle("waiting", next.urgent.total > 0);
  showWarnings();
  panels.urgent.show([next.urgent], next.more);
  panels.tasks.show([next.tasks], next.more);
  panels.boards.show(next.boards, next.more);
}

function labelled([label, value]) {
  const pair = element("div");
  pair.append(element("dt", label), element("dd", value, value.includes("/") ? "dated" : ""));
  return pair;
}

function showWarnings() {
  showBand(find("#warning"), picture, turns);
  showAreas(find("#areas"), find("#map"), picture, turns);
}

function showMap() {
  const query = new URLSearchParams(location.search);
  query.set("language", picture.language);
  query.set("of", picture.map);
  const address = `/board/map.png?${query}`;
  find("#map figcaption").textContent = map.alt = picture.map_title;
  if (map.getAttribute("src") !== address) map.src = address;
}

function stopwatch(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  return Math.floor(whole / 3600) + new Date(whole * 1000).toISOString().slice(13, 19);
}

function tick() {
  const silence = Date.now() - (heard?.at ?? opened);
  const stale = refused || Math.abs(silence) > STALE_AFTER;
  document.body.classList.toggle("stale", stale);
  document.body.classList.toggle("refused", refused);
  find("#stale").hidden = !stale;
  find("#behind").textContent = stopwatch(silence / 1000);
  if (!heard) return;
  const now = heard.now + silence / 1000;
  find("#clock time").textContent = new Date((now + heard.offset) * 1000).toISOString().slice(11, 19);
  for (const wait of document.querySelectorAll("[data-since]")) wait.textContent = stopwatch(now - wait.dataset.since);
}

function turn() {
  if (!picture) return;
  turns += 1;
  showWarnings();
  panels.tasks.turn();
  panels.boards.turn();
}

map.addEventListener("load", () => (map.hidden = false));
map.addEventListener("error", () => {
  map.hidden = true; // Do not show an old map as current. The next answer tries again.
  map.removeAttribute("src");
});
new ResizeObserver(() => {
  if (picture) showWarnings();
  if (picture) Object.values(panels).forEach((panel) => panel.draw());
  tick();
}).observe(find("main"));
setInterval(tick, 500);
setInterval(turn, TURN_EVERY);
ask();
