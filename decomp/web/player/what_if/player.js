// The player in the app, where its data comes through relay.js.
import { memory } from "../../dom.js";
import showPlayer from "../shell.js";

/** @param {Parameters<typeof showPlayer>[0]} component */
export default function connectPlayer(component) {
  const relay = memory("relay");
  relay.deliver = () => {
    if (!component.parentElement.isConnected || !relay.place?.isConnected) return;
    showPlayer({ ...component, data: relay.data });
  };
  relay.deliver();
}
