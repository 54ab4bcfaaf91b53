// Starts the player in an exported page.
import { explainSymbols, largeTypeButton } from "./aids.js";
import showPlayer from "./player/shell.js";

const saved = JSON.parse(document.getElementById("data").textContent);
if (document.querySelector(".printed")) {
  const button = Object.assign(document.createElement("button"), { textContent: "Print", title: "Print every iteration" });
  button.addEventListener("click", () => window.print());
  document.querySelector("header").append(button);
}
document.querySelector("header").append(largeTypeButton());
explainSymbols(saved.glossary);
showPlayer({ parentElement: document.querySelector("main"), data: { trace: saved.trace, style: "typed" } });
