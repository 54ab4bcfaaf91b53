// Mounts a component in Streamlit's page with its data and `ask`. Data comes with the page, or with the reply
// to a change. Either way, the component sees only data that has all of its changes in it.
import { isChange } from "./requests.js";
import { bridge } from "./tab.js";

/** @import { Ask, Context } from "./requests.js" */

/**
 * @typedef {object} Mount
 * @property {string} session
 * @property {number} asked The number of the component's last change.
 * @property {number} shown The number of the last change that its data has in it.
 * @property {(view: any) => void} show
 */

/** @type {WeakMap<HTMLElement, Mount>} */
const mounts = new WeakMap();

/** @type {(place: HTMLElement) => Ask} */
const askFrom = (place) => async (request) => {
  const mount = mounts.get(place);
  if (!mount || !bridge.carrier) return null;
  const { number, reply } = bridge.carrier.ask(request);
  if (isChange(request)) mount.asked = number;
  const { answer = null, view = null } = (await reply) ?? {};
  if (view && number === mount.asked && number > mount.shown && place.isConnected) {
    mount.shown = number;
    mount.show(view);
  }
  return answer;
};

/**
 * @param {(context: any) => void} show It also gets all else that Streamlit gives a component.
 * @returns {(component: Context<{session: string, stamp: number, view: unknown}>) => void}
 */
export const connected = (show) => (component) => {
  const { parentElement: place, data } = component;
  const known = mounts.get(place);
  const mount = known?.session === data.session ? known : { session: data.session, asked: 0, shown: 0, show };
  mount.show = (view) => show({ ...component, data: view, ask: askFrom(place) });
  mounts.set(place, mount);
  if (data.stamp < mount.asked) return;
  mount.shown = data.stamp;
  mount.show(data.view);
};
