// The question that a frame raises, as a button that opens its proof.
import { button, setText } from "../../dom.js";
import { ProofView } from "../../proof/proof.js";

/** @import { Frame, Panel, Shell } from "../types.js" */

/** @type {(frame: Frame, isMixture: boolean) => [string, string] | null} The question, and its topic. */
function questionOf({ kind, iteration, drawn }, isMixture) {
  const showsDominance = drawn.some(([, role]) => role === "dominating");
  if (kind === "choose" && showsDominance) return ["Who dominates whom?", "dominance"];
  if (kind === "choose") return ["Why is there an S?", "rule"];
  if (kind === "epsilon") return ["Why does it end?", "ending"];
  if (kind === "update") return ["Why lower every π̄?", "residuals"];
  if (kind === "end" || kind === "answer") return ["Why is it right?", "serving"];
  return isMixture && kind === "" && iteration === null ? ["Why these points?", "lattice"] : null;
}

/** @implements {Panel} */
export class Question {
  /** @param {Shell} host */
  constructor(host) {
    this.host = host;
    this.proof = new ProofView(host.root, () => host.ask, "‹ Back to the run");
    /** @type {HTMLElement} */
    this.root = button("", () => this.open());
    this.root.classList.add("question");
    host.tools.append(this.root);
  }

  /** @returns {[string, string] | null} */
  get question() {
    const { scene, trace, ask, takeover } = this.host;
    if (!ask || takeover || scene.veiled) return null;
    const { frame } = scene;
    if (trace.proofs === "balanced") return frame.kind === "start" ? null : ["Why does it work?", "balanced"];
    if (frame.kind === "start" || !trace.proofs) return null;
    const isStuck = trace.proofs === "stuck" && frame.iteration === null;
    return isStuck ? ["Where does the proof break?", "rule"] : questionOf(frame, trace.mixture.length > 0);
  }

  open() {
    const { trace, scene } = this.host;
    const topic = this.question?.[1];
    if (!topic) return;
    this.host.jump(this.host.position);
    this.proof.open({ topic, run: trace.run, sample: "", iteration: scene.frame.iteration ?? 0, member: "" });
  }

  paint() {
    const { question } = this;
    this.root.hidden = !question;
    setText(this.root, question?.[0] ?? "");
  }
}
