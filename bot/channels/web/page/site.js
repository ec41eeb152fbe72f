// A running centre's page: the sign-in form, or the chats of whoever is signed in.

import { Alarm } from "/alarm.js";
import { Chats } from "/chat/chats.js";
import { word, words } from "/chat/dom.js";
import { Kept } from "/chat/browser-store.js";
import { Link, Refused } from "/chat/link.js";
import { signInForm } from "/sign-in.js";

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const door = new Link({}, showLink);

function showLink(reachable) {
  const text = reachable ? "" : word("web.offline") || word("sign-in.page.offline");
  if (byId("offline").textContent !== text) byId("offline").textContent = text;
}

async function showChats({ account, name }) {
  const kept = new Kept(account);
  const alarm = new Alarm(byId("urgent"), byId("alerts"));
  const label = () => {
    byId("leave").textContent = word("web.sign-out");
    byId("alerts").textContent = word("web.allow-alerts");
  };
  const onUrgent = (line, pane) => alarm.raise(line, () => chats.open(pane.address).point(line.id));
  const chats = new Chats(new Link({ as: account }, showLink), label, { kept, onUrgent });
  await chats.start();
  document.querySelector("h1").textContent = name;
  main.replaceChildren(chats.node);
  alarm.offer();
  byId("leave").hidden = false;
  byId("leave").onclick = async () => {
    await door.request("/web/sign-out", {}, { method: "POST" });
    kept.dropAll("draft ");
    location.reload();
  };
  await chats.resume();
}

addEventListener("unhandledrejection", (event) => {
  // The sign-in has ended. Unsent lines are kept until the same person signs in again.
  if (!(event.reason instanceof Refused)) return;
  event.preventDefault();
  location.reload();
});
addEventListener("hashchange", () => location.reload());

const code = location.hash.slice(1);
history.replaceState(null, "", "/");
let me = await door.request("/web/me");
Object.assign(words, me.words);
document.documentElement.lang = me.language;
if (code || !me.account) {
  // Do not reload: the press on the sign-in button is what allows the page to play sound.
  await signInForm(main, door, code);
  me = await door.request("/web/me");
}
showChats(me);
