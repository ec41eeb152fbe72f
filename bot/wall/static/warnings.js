// The warnings: a band that shows each warning in turn, and a list of those in force in each area.

import { element } from "./panels.js";

const MOST_BESIDE_THE_MAP = 2;
const MAP_EVERY = 4; // Turns.
const SIZES = [1, 0.95, 0.9, 0.85, 0.8];

/** The warnings alternate page by page, so that a long warning does not delay the others. */
export function showBand(band, { warnings, more }, turns) {
  band.hidden = !warnings.length;
  const sheets = warnings.flatMap(({ title, text: whole, until }, index) =>
    whole.split("\n").map((text, page, pages) => {
      const isTurn = turns % warnings.length === index;
      const isShown = isTurn && Math.floor(turns / warnings.length) % pages.length === page;
      // All sheets are stacked, so that the band keeps the same height when the shown sheet changes.
      const sheet = element("div", "", isShown ? "shown" : "");
      const notes = element("small");
      const place = pages.length > 1 ? `${page + 1}/${pages.length}` : "";
      const others = warnings.length > 1 ? more.replace("#", warnings.length - 1) : "";
      notes.append(element("time", until), element("span", [place, others].filter(Boolean).join(" · ")));
      sheet.append(element("h2", title), element("p", text), notes);
      return sheet;
    }),
  );
  band.replaceChildren(...sheets);
}

/** A short list is shown above the map. A long list replaces the map for three turns in four. */
export function showAreas(list, map, { areas, more }, turns) {
  const isLong = areas.length > MOST_BESIDE_THE_MAP;
  const isMapsTurn = turns % MAP_EVERY === MAP_EVERY - 1;
  document.body.classList.toggle("warned", areas.length > 0);
  list.hidden = !areas.length || (isLong && isMapsTurn);
  map.hidden = isLong && !isMapsTurn;
  if (list.hidden) return;
  const pages = pagesOf(list, areas, more);
  list.replaceChildren(...pages[(turns - Math.floor(turns / MAP_EVERY) * isLong) % pages.length]);
}

/** Fit the areas on one page, with smaller text if needed. If they do not fit, use more pages. */
function pagesOf(list, areas, more) {
  const fits = (items) => {
    list.replaceChildren(...items);
    return list.scrollHeight <= list.clientHeight;
  };
  const items = areas.map(areaOf);
  for (const size of SIZES) {
    list.style.fontSize = `${size}rem`;
    if (fits(items)) return [items];
  }
  const counted = (page) => [...page, element("li", more.replace("#", items.length - page.length), "more")];
  const pages = [[]];
  for (const item of items) {
    if (pages.at(-1).length && !fits(counted([...pages.at(-1), item]))) pages.push([]);
    pages.at(-1).push(item);
  }
  return pages.map(counted);
}

function areaOf({ name, grave, lesser }) {
  const area = element("li");
  area.append(element("h3", name), ...grave.map(signOf));
  if (lesser.length) area.append(element("p", lesser.join(" · ")));
  return area;
}

function signOf({ shape, rank, what, level }) {
  const sign = element("div", "", `sign rank-${rank}`);
  sign.append(element("b", `${shape}\u00a0${what}`), " ", element("span", level));
  return sign;
}
