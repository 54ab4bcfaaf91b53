// Back and Forward: each entry of the tab's history knows the instance that it showed.
// After several quick presses, the server still answers for entries that were passed on the way. Such an
// answer must not add an entry, which would cut off all later ones. The entry that was reached is asked for again.

/** @typedef {{slot?: string, sample?: string}} Place */

const replace = History.prototype.replaceState.bind(history);
const push = History.prototype.pushState.bind(history);

/** After so many answers for something else, the entry is taken to be gone, and the server has its way. */
const MOST_STRAY_ANSWERS = 10;
/** Above 0 only from Back or Forward until the visitor does something else. */
let strayAnswersLeft = 0;
let timer = 0;

/** Whether the server's answer is to be passed over. If so, Back or Forward is announced once more. */
function asksAgain() {
  if (!strayAnswersLeft) return false;
  strayAnswersLeft--;
  clearTimeout(timer);
  timer = setTimeout(() => dispatchEvent(new PopStateEvent("popstate", { state: history.state })));
  return true;
}

/** @type {(place: Place | undefined, other: Place) => boolean} */
export const isSamePlace = (place, other) => place?.slot === other.slot && place?.sample === other.sample;

/** @param {URL | Location} address */
const lessonOf = (address) => new URLSearchParams(address.search).get("lesson");

/**
 * The Tour names its lesson only once it is open, which is no further step.
 * @param {string | URL | null | undefined} url
 */
function isThisPage(url) {
  const address = new URL(url ?? "", location.href);
  const lessons = [lessonOf(address), lessonOf(location)];
  return address.pathname === location.pathname && (lessons.includes(null) || lessons[0] === lessons[1]);
}

/** `/` shows the opening only once. So when this entry is left, it gets the opening's own address. */
export const markOpening = () => replace({ ...history.state, isOpening: true }, "");

/** @type {(state: {place?: Place} | null, url: string | URL | null | undefined) => void} */
export function addEntry(state, url) {
  const { place, isOpening } = history.state ?? {};
  if (isOpening) replace({ place }, "", location.pathname.replace(/\/?$/, "/welcome"));
  push({ place: state?.place }, "", url);
}

/**
 * Streamlit adds an entry for any change of the address, and wipes an entry's state. From now on it adds
 * one only for another page or lesson.
 * @param {(place: Place) => void} travelled
 */
export function watchHistory(travelled) {
  history.replaceState = (_, title, url) => {
    if (isThisPage(url) || !strayAnswersLeft) replace(history.state, title, url);
  };
  history.pushState = (state, title, url) => {
    if (isThisPage(url)) replace(history.state, title, url);
    else if (!asksAgain()) addEntry(state, url);
  };
  addEventListener("popstate", ({ state, isTrusted }) => {
    if (isTrusted) strayAnswersLeft = MOST_STRAY_ANSWERS;
    if (state?.place) travelled(state.place);
  });
  const arrive = () => (strayAnswersLeft = 0);
  addEventListener("click", arrive, true);
  // Alt or Cmd with an arrow is Back or Forward again.
  addEventListener("keydown", ({ altKey, metaKey }) => altKey || metaKey || arrive(), true);
}

/**
 * @param {Place} place
 * @param {boolean} isOpening False if it is the same instance by another name, as a sample that was changed.
 */
export function markHistory({ slot, sample }, isOpening) {
  const marked = history.state?.place;
  const place = { slot, sample };
  if (isSamePlace(marked, place)) return;
  if (!marked || !isOpening) replace({ place }, "");
  else if (!asksAgain()) push({ place }, "");
}
