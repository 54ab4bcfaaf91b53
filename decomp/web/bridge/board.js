// The board in the app.
import showBoard from "../board.js";
import { connected } from "./connected.js";

export default connected(showBoard);
