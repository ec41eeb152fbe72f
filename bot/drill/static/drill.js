// The drill's page: a choice of role and language, and the scenario's steps, around that role's chats.

import { Chats } from "/chat/chats.js";
import { el, icon, refill, word, words } from "/chat/dom.js";
import { Link, Refused, pause } from "/chat/link.js";

const byId = (id) => document.getElementById(id);
const drill = new Link({}, showLink);
/** Each role keeps its chats, with their drafts and unread marks, while another is played. */
const chatsOf = new Map();
let part = location.hash.slice(1);
let began = null;
let lastAsked = 0;
let drawn = "";

function showLink(reachable) {
  const text = reachable ? "" : word("web.offline");
  if (byId("offline").textContent !== text) byId("offline").textContent = text;
}

async function play(chosen) {
  chatsOf.get(part)?.stop();
  part = chosen;
  history.replaceState(null, "", `#${part}`);
  if (!chatsOf.has(part)) chatsOf.set(part, new Chats(new Link({ as: part }, showLink), refresh));
  const chats = chatsOf.get(part);
  await chats.start();
  if (part === chosen) document.querySelector("main").replaceChildren(chats.node);
  return chats;
}

async function speak(language) {
  await drill.request("/drill/language", { language }, { method: "POST" });
  await play(part);
}

async function suggest(step) {
  const pane = (await play(step.part)).open(step.chat);
  pane?.composer.replyTo(pane.lines.get(step.reply_to) ?? null);
  pane?.composer.fill(step.says);
}

async function refresh() {
  const asked = ++lastAsked;
  const guide = await drill.request("/drill/guide", { as: part });
  if (asked !== lastAsked || JSON.stringify(guide) === drawn) return;
  drawn = JSON.stringify(guide);
  // The drill was restarted with --fresh, or this role was removed from it.
  if (guide.began !== began || guide.part !== part) return location.reload();
  Object.assign(words, guide.words);
  document.title = `${word("drill.page.exercise")} · ${guide.title} · neoc-bot`;
  byId("exercise").textContent = word("drill.page.exercise");
  drawLanguages(guide);
  drawRoles(guide);
  drawSteps(guide);
}

function drawLanguages({ languages, spoken }) {
  const button = ([code, name]) =>
    el("button", { type: "button", "data-key": code, "aria-pressed": code === spoken, onclick: () => speak(code) }, name);
  byId("languages").ariaLabel = word("drill.page.language");
  refill(byId("languages"), ...Object.entries(languages).map(button));
}

function drawRoles({ roles }) {
  const button = ({ part: own, name, waiting, urgent }) =>
    el(
      "button",
      { type: "button", "data-key": own, "aria-pressed": own === part, onclick: () => play(own) },
      el("span", { class: "name" }, name),
      waiting && el("span", { class: `count${urgent ? " urgent" : ""}` }, word("drill.page.waiting", { count: waiting })),
    );
  byId("roles").ariaLabel = word("drill.page.role");
  refill(byId("roles"), el("h2", {}, word("drill.page.role")), ...roles.map(button));
}

function drawSteps({ title, briefing, steps }) {
  const next = steps.find((step) => step.state === "ready");
  const item = (step, index) =>
    el(
      "li",
      { class: step.state, "aria-current": step === next ? "step" : null },
      el(
        "button",
        { type: "button", "data-key": step.name, disabled: step.state === "later" ? "" : null, onclick: () => suggest(step) },
        step.state === "done"
          ? el("span", { class: "number", role: "img", "aria-label": word("drill.page.done") }, icon("done"))
          : el("span", { class: "number" }, String(index + 1)),
        el("span", {}, el("b", {}, step.hint), el("small", {}, word("drill.page.as", { role: step.role }))),
      ),
    );
  byId("guide").ariaLabel = word("drill.page.try");
  refill(
    byId("guide"),
    el("h2", {}, title),
    el("p", { class: "briefing" }, briefing),
    el("h3", {}, word("drill.page.try")),
    el("ol", {}, ...steps.map(item)),
    steps.every((step) => step.state === "done") && el("p", { class: "finished" }, word("drill.page.finished")),
  );
}

addEventListener("unhandledrejection", (event) => {
  // The player left a role before its chats loaded, or the role was removed. The guide picks another.
  if (event.reason?.name === "AbortError" || event.reason instanceof Refused) event.preventDefault();
});

({ began, part } = await drill.request("/drill/guide", { as: part }));
play(part);
// Poll too, because the guide can change without a new chat line.
for (;;) await pause(2000).then(refresh);
