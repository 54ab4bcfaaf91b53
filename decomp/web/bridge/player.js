// The player in the app.
import showPlayer from "../player/shell.js";
import { connected } from "./connected.js";

/** @import { PlayerInput } from "../player/types.js" */
/** @import { Context } from "./requests.js" */
/** @import { Post } from "./tab.js" */

/** @param {Context<PlayerInput> & {setTriggerValue: Post}} context */
function withSharing({ setTriggerValue, ...context }) {
  showPlayer({ ...context, share: (step) => setTriggerValue("share", { step }) });
}

export default connected(withSharing);
