// The Tour in the app.
import showTour from "../tour/tour.js";
import { connected } from "./connected.js";

export default connected(showTour);
