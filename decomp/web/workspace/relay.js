// Hands the keeper what a page or a fragment has changed after the keeper was drawn. It is invisible.
import { memory } from "../dom.js";

/** @param {{data: unknown}} component */
export default function relay({ data }) {
  memory("workspace").keeper?.receive(data);
}
