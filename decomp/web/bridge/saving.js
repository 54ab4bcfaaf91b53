// Hands a file to the browser's downloads.
import { h } from "../dom.js";

/**
 * @param {Blob} content
 * @param {string} name
 */
export function saveAs(content, name) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {{name: string, media: string, gzip: string}} file As app/files.py sends it. */
export async function saveFile({ name, media, gzip }) {
  const packed = new Blob([Uint8Array.from(atob(gzip), (byte) => byte.charCodeAt(0))]);
  const content = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  saveAs(new Blob([content], { type: media }), name);
}
