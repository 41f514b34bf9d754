// The maps' palette, and its colour bar.
import { settings } from "../core/dom.mjs";
import { fixed } from "../core/numbers.mjs";

let packed;

/** 256 opaque colours, each packed as an ImageData pixel. */
export function palette() {
  if (!packed) {
    const rgb = settings().palette.match(/.{6}/g);
    const bytes = rgb.flatMap((colour) => [
      ...colour.match(/../g).map((hex) => parseInt(hex, 16)),
      255,
    ]);
    packed = new Uint32Array(Uint8Array.from(bytes).buffer);
  }
  return packed;
}

/** The bar along the top of a map, which ends at `right`. */
export function drawColourBar(surface, right, [lowDb, highDb]) {
  const { context, em } = surface;
  const [width, middle] = [Math.min(9 * em, right - 11 * em), 0.8 * em];
  const left = right - 2.2 * em - width;
  const gradient = context.createLinearGradient(left, 0, left + width, 0);
  for (let level = 0; level < 256; level += 17) {
    gradient.addColorStop(level / 255, `#${settings().palette.slice(6 * level, 6 * level + 6)}`);
  }
  context.fillStyle = gradient;
  context.fillRect(left, middle - 0.35 * em, width, 0.7 * em);
  surface.text(`Gain (dB)   ${fixed(lowDb, 0)}`, left - 5, middle, { align: "right" });
  surface.text(fixed(highDb, 0), left + width + 5, middle, { align: "left" });
}
