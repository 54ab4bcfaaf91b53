// The changes that the player asks Python for, and whether any is still under way.

/** @import { Request } from "../../bridge/requests.js" */
/** @import { Host } from "../types.js" */

export class Line {
  unanswered = 0;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
  }

  /** Undefined where there is no server. */
  get data() {
    return this.host.data.whatIf;
  }

  get series() {
    return this.data?.series ?? "";
  }

  /**
   * @param {Request & {type: "turn" | "pick" | "undo"}} request
   * @returns {Promise<string>} Why it was refused, if it was. The player has its new data by then.
   */
  async change(request) {
    this.unanswered++;
    this.showBusy();
    const refusal = await this.host.ask?.(request);
    this.unanswered--;
    this.showBusy();
    return refusal ?? "";
  }

  showBusy() {
    const { root, data, awaited } = this.host;
    root.ariaBusy = String(this.unanswered > 0 || !data.trace || Boolean(awaited));
  }
}
