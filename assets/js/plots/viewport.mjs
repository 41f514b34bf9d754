// Which part of the room is in view. It outlives pages, and resets only with the room's size.
import { live, refresh } from "../core/live.mjs";
import { clamp } from "../core/numbers.mjs";
import { Axes, innerBox, marginFor } from "./axes.mjs";

const PADDING_PX = 13;
const NARROWEST_WAVELENGTHS = 2;
let view = {};

function current() {
  const { room_length_m: length, room_width_m: width } = live.scenario;
  if (view.length !== length || view.width !== width) {
    view = { length, width, zoom: 1, x: length / 2, y: width / 2 };
  }
  return view;
}

export const isZoomed = () => current().zoom > 1;

/** Changes identity whenever the view moves. */
export const viewport = current;

/** Axes with equal scales, around the part of the room in view. */
export function roomAxes(surface) {
  const { length, width, zoom, x, y } = current();
  const left = marginFor([width * (1 - 1 / zoom), width]);
  const box = innerBox(surface, { left, top: 1.8, right: 0.2 });
  const fit = (pixels, metres) => Math.max(pixels - 2 * PADDING_PX, 1) / metres;
  const pixelsPerM = zoom * Math.min(fit(box.width, length), fit(box.height, width));
  // Keep the axes close to the room, but leave a corridor space for its labels.
  const hug = (pixels, metres) =>
    Math.min(pixels, Math.max(surface.snap(metres * pixelsPerM + 2 * PADDING_PX), 90));
  const [wide, tall] = [hug(box.width, length), hug(box.height, width)];
  box.titleLeft = surface.snap((box.width - wide) / 2);
  box.left += box.titleLeft;
  box.top += surface.snap((box.height - tall) / 2);
  [box.width, box.height] = [wide, tall];
  const around = (centre, pixels) =>
    [-0.5, 0.5].map((side) => centre + (side * pixels) / pixelsPerM);
  return new Axes(surface, box, around(x, box.width), around(y, box.height));
}

export function panBy(xM, yM) {
  const { length, width, zoom, x, y } = current();
  // The centre may stray further as the zoom grows, and from twofold it reaches the walls.
  const reach = Math.min(zoom - 1, 1) / 2;
  const within = (centre, side) => clamp(centre, side * (0.5 - reach), side * (0.5 + reach));
  view = { ...view, x: within(x + xM, length), y: within(y + yM, width) };
  refresh();
}

/** Zoom while one point of the floor stays where it is on screen. A factor of 0 shows it all. */
export function zoomAt(factor, [xM, yM]) {
  const { length, width, zoom: before, x, y } = current();
  const most = Math.max(length, width) / (NARROWEST_WAVELENGTHS * live.derived.wavelength_m);
  const zoom = clamp(before * factor, 1, Math.max(most, 1));
  view = { ...view, zoom };
  panBy((xM - x) * (1 - before / zoom), (yM - y) * (1 - before / zoom));
}
