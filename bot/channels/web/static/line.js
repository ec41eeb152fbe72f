// One line of a chat, as it is drawn.

import { el, icon, word } from "./dom.js";

const COMMAND = /((?<![^\s(])\/[\p{L}ʻ][\p{L}\p{N}ʻ_]*)/u;
const TAG = /^\[([^\]\n]+)\] /;
const DOTS = { "🔴": "red", "🟠": "orange", "🟡": "yellow", "🟢": "green", "⚪": "white" };
const DOT = new RegExp(`(${Object.keys(DOTS).join("|")})`, "u");

/** Separate a leading tag, such as the exercise mark, from the text of a bot's line. */
function untagged(line) {
  const [first, ...rest] = line.lines;
  const found = line.side === "bot" && first?.text.match(TAG);
  return found ? { tag: found[1], lines: [{ ...first, text: first.text.replace(TAG, "") }, ...rest] } : line;
}

export function drawLine(line, pane) {
  const { tag, lines } = untagged(line);
  const reply = el(
    "button",
    { class: "plain reply", type: "button", "data-key": "reply", onclick: () => pane.composer.replyTo(line) },
    icon("reply"),
    word("web.reply"),
  );
  return [
    el(
      "header",
      {},
      el("span", { class: "author" }, line.author),
      el("time", {}, line.time),
      tag && el("span", { class: "tag" }, tag),
      line.side !== "mine" && reply,
    ),
    line.reply && !pane.follows(line, line.reply.id) && el("blockquote", {}, line.reply.text),
    line.file && drawFile(line, pane),
    ...lines.map(({ text, bold }) =>
      el("p", { dir: "auto", class: bold ? "bold" : null }, ...(line.side === "bot" ? withCommands(text, pane) : [text])),
    ),
    line.buttons?.length && el("div", { class: "buttons" }, ...line.buttons.flat().map((one) => drawButton(one, line, pane))),
  ];
}

export function plainText(line) {
  return untagged(line).lines.map(({ text }) => text).join(" ");
}

/** A tap sends a command that names its record. Other commands go into the box, to be completed. */
function withCommands(text, pane) {
  return text.split(COMMAND).flatMap((part, index) => {
    const use = () => (part.includes("_") ? pane.send({ text: part }) : pane.composer.fill(`${part} `));
    return index % 2 ? el("button", { class: "plain command", type: "button", "data-key": part, onclick: use }, part) : withDots(part);
  });
}

/** Draws the dots, because old phones lack the orange and yellow emoji, and some computers lack all. */
function withDots(text) {
  return text.split(DOT).map((part, index) => (index % 2 ? el("span", { class: `dot ${DOTS[part]}` }) : part));
}

function drawButton({ label, data }, line, pane) {
  const tap = async ({ currentTarget: button }) => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    await pane.send({ kind: "tapped", text: data, reply_to: line.id });
    button.ariaBusy = null;
  };
  return el("button", { type: "button", "data-key": data, onclick: tap }, ...withDots(label));
}

function drawFile(line, pane) {
  const href = pane.link.url("/chat/file", { chat: line.chat, line: line.id });
  const { name, picture } = line.file;
  const shown = picture ? el("img", { src: href, alt: plainText(line) || name, onload: () => pane.keepAtEnd() }) : name;
  return el("a", { class: "file", href, target: "_blank" }, shown);
}
