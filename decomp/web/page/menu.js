// Marks the page and its group in Streamlit's menu. Only the browser knows whether the opening still covers the player.
import { memory } from "../dom.js";

const ENTRIES =
  "[data-testid=stTopNavLink], [data-testid=stTopNavDropdownLink], [data-testid=stSidebarNavLink]";
const GROUPS = "[data-testid=stTopNavSection]";
const OPENING = ".st-key-opening-place";
/** The parts that Streamlit draws anew without calling us. */
const WATCHED = `title, [data-testid=stHeader], [data-testid=stSidebar], ${OPENING}`;

/** @typedef {{title: string, group: string, welcome: string, suffix: string}} Place */

export function markMenu() {
  /** @type {{place?: Place, observer?: MutationObserver}} */
  const kept = memory("menu");
  if (!kept.place) return;
  const { title, group, welcome, suffix } = kept.place;
  const shown = !group && document.querySelector(`${OPENING} [data-opening]:not([hidden])`) ? welcome : title;
  for (const entry of document.querySelectorAll(ENTRIES))
    entry.ariaCurrent = entry.textContent?.trim() === shown ? "page" : null;
  const groups = [...document.querySelectorAll(GROUPS)];
  const inSight = groups.filter((entry) => !entry.closest("[inert]"));
  // The last entry of a narrow menu holds the groups that do not fit.
  const holder = inSight.find((entry) => entry.querySelector("p")?.textContent === group) ?? inSight.at(-1);
  for (const entry of groups) entry.ariaCurrent = group && entry === holder ? "true" : null;
  if (document.title !== shown + suffix) document.title = shown + suffix;
  kept.observer ??= new MutationObserver(markMenu);
  for (const part of document.querySelectorAll(WATCHED))
    kept.observer.observe(part, { subtree: true, childList: true, attributeFilter: ["hidden", "inert"] });
  const frame = document.querySelector("[data-testid=stAppViewContainer]");
  if (frame) kept.observer.observe(frame, { childList: true });
}

/** @param {{data: Place}} component */
export default function showPlace({ data }) {
  memory("menu").place = data;
  markMenu();
}
