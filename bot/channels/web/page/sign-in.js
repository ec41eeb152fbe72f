// The sign-in form. A link only fills in the code, which is used when a person presses the button.

import { el, word } from "/chat/dom.js";
import { Refused } from "/chat/link.js";

/** Resolves once somebody is signed in. */
export function signInForm(main, door, given) {
  const code = el("input", { required: "", maxlength: 40, autocomplete: "one-time-code", autocapitalize: "characters", spellcheck: "false", class: "code" });
  const name = el("input", { maxlength: 80, autocomplete: "name" });
  const naming = el("label", { hidden: "" }, word("sign-in.page.name"), name);
  const problem = el("p", { class: "problem", role: "alert" });
  const go = el("button", {}, word("sign-in.page.title"));
  const form = el(
    "form",
    { class: "door" },
    el("h2", {}, word("sign-in.page.title")),
    el("p", {}, word("sign-in.page.how")),
    el("label", {}, word("sign-in.page.code"), code),
    naming,
    problem,
    go,
  );
  code.value = given;
  main.replaceChildren(form);
  (given ? go : code).focus();

  const enter = async () => {
    try {
      return await door.request("/web/sign-in", {}, { method: "POST", body: JSON.stringify({ code: code.value, name: name.value }) });
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      problem.textContent = error.message || word("sign-in.page.offline");
      naming.hidden &&= error.needs !== "name";
      (error.needs === "name" ? name : code).focus();
    }
  };
  return new Promise((resolve) => {
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (go.ariaBusy) return;
      go.ariaBusy = "true";
      problem.textContent = "";
      if (await enter()) resolve();
      else go.ariaBusy = null;
    };
  });
}
