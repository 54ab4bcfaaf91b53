// The editor in the app.
import showEditor from "../editor.js";
import { connected } from "./connected.js";

export default connected(showEditor);
