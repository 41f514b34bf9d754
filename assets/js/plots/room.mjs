// The room map. The server renders it for exactly the pixels that show it.
import { changeDetector, delegate } from "../core/dom.mjs";
import { edit, live, selectedUser, setOptions, shownScenario } from "../core/live.mjs";
import { bytesOf, clamp, fixed } from "../core/numbers.mjs";
import { defineWidget, redraw } from "../core/widgets.mjs";
import { drawColourBar, palette } from "./colours.mjs";
import { createMarkers } from "./markers.mjs";
import { gainDbAt } from "./paths.mjs";
import { attachGestures } from "./room-gestures.mjs";
import { Surface } from "./surface.mjs";
import { isZoomed, roomAxes, viewport, zoomAt } from "./viewport.mjs";

/** What Design adds to the room: a zone, whether a drag draws it, and PAs on offer. */
export const overlay = { zone: null, onZone: null, proposedM: null };

delegate(document, "click", "[data-room-zoom]", ({ dataset }) => {
  if (live.scenario) zoomAt(Number(dataset.roomZoom), live.scenario.users_m[selectedUser()]);
});

/** The part of the room in view, cut on whole pixels of the screen. */
function visibleFloor(surface, axes) {
  const { room_length_m, room_width_m } = live.scenario;
  const [left, right] = [0, room_length_m].map((m) =>
    surface.snap(clamp(axes.x(m), axes.left, axes.right)),
  );
  const [bottom, top] = [0, room_width_m].map((m) =>
    surface.snap(clamp(axes.y(m), axes.top, axes.bottom)),
  );
  const [width, height] = [right - left, bottom - top].map((side) => Math.max(side, 1));
  return {
    window: [axes.xAt(left), axes.xAt(left + width), axes.yAt(top + height), axes.yAt(top)],
    pixels: [surface.pixels(width), surface.pixels(height)],
  };
}

function rectangleOf(axes, [x0, x1, y0, y1]) {
  return [axes.x(x0), axes.y(y1), axes.x(x1) - axes.x(x0), axes.y(y0) - axes.y(y1)];
}

function drawGuide(surface, axes) {
  // A guide along the wall is drawn just outside it, where it hides none of the map.
  const x = axes.x(live.scenario.waveguide_x_m) - (live.scenario.waveguide_x_m ? 0 : 3.5);
  const [feed, end] = [0, live.scenario.room_width_m].map((m) =>
    clamp(axes.y(m), -50, surface.height + 50),
  );
  const { ink, panel } = surface.colours;
  surface.stroke(
    [
      [x, feed],
      [x, end],
    ],
    panel,
    7,
  );
  surface.stroke(
    [
      [x, feed],
      [x, end],
    ],
    ink,
    3.5,
  );
  surface.context.fillStyle = ink;
  surface.context.fill(new Path2D(`M${x} ${feed - 3}l7 13h-14z`));
  surface.text("feed", x + 1.3 * surface.em, feed + 7, { align: "left" });
}

function drawOverlay(surface, axes) {
  const { context } = surface;
  if (overlay.zone) {
    Object.assign(context, {
      fillStyle: "rgba(255, 255, 255, 0.3)",
      strokeStyle: "#0b1220",
      lineWidth: 2,
    });
    context.fillRect(...rectangleOf(axes, overlay.zone));
    context.strokeRect(...rectangleOf(axes, overlay.zone));
  }
  context.fillStyle = "#0b1220";
  for (const yM of overlay.proposedM ?? []) {
    context.fill(
      new Path2D(`M${axes.x(live.scenario.waveguide_x_m) + 14} ${axes.y(yM)}l14 -6v12z`),
    );
  }
}

/** The gain that one pixel of the map's image stands for. */
function pixelText({ image, window: [x0, x1, y0, y1], range_db: [lowDb, highDb] }, xM, yM) {
  const column = Math.floor(((xM - x0) / (x1 - x0)) * image.width);
  const row = Math.floor(((y1 - yM) / (y1 - y0)) * image.height);
  const probe = new OffscreenCanvas(1, 1).getContext("2d");
  probe.drawImage(image, -column, -row);
  const level = palette().indexOf(new Uint32Array(probe.getImageData(0, 0, 1, 1).data.buffer)[0]);
  if (level < 0) return null;
  return `${level ? "" : "below "}${fixed(lowDb + (level / 255) * (highDb - lowDb), 1)} dB, pixel mean`;
}

defineWidget("room", (host) => {
  const { mode } = host.dataset;
  const surface = new Surface(host, "Map of gain over the room");
  const currentAxes = () => live.scenario && roomAxes(surface);
  const drawMarkers = createMarkers(surface, currentAxes);
  const [hasNewPart, hasChanged] = [changeDetector(), changeDetector()];
  let map = null;
  let decoding = Promise.resolve();

  const size = () => ({ ...visibleFloor(surface, currentAxes()), tuned: mode === "users" });

  attachGestures(surface, currentAxes, {
    wheelNeedsControl: mode === "design",
    zoneDrawer: () => overlay.onZone,
    onTap([x_m, y_m]) {
      if (mode !== "users") return edit({ kind: "move_user", index: selectedUser(), x_m, y_m });
      edit({ kind: "add_user", x_m, y_m });
      setOptions({ user: live.scenario.users_m.length });
    },
  });

  surface.onHover((x, y, target) => {
    const axes = currentAxes();
    if (!map || !axes.contains(x, y) || target.matches(".marker-pa")) return null;
    const user = target.dataset.user;
    const [xM, yM] = live.scenario.users_m[user] ?? [axes.xAt(x), axes.yAt(y)];
    const place = `(${fixed(xM, axes.decimals)}, ${fixed(yM, axes.decimals)}) m`;
    if (user === undefined) {
      const gain = pixelText(map, xM, yM);
      return gain && `${place}\n${gain}`;
    }
    // The pixel under a user hides the peak or valley that the user is really in.
    const offsetHz = mode === "users" ? live.derived.best_hz : shownScenario().offset_hz;
    const isKnown = Number(user) === live.derived.user;
    const gain = isKnown ? `\n${fixed(gainDbAt(live.parts.phasors, offsetHz), 1)} dB` : "";
    return `${live.derived.user_labels[user]} at ${place}${gain}`;
  });

  function decode(part) {
    const png = new Blob([bytesOf(part.png)], { type: "image/png" });
    // In turn, so that an older map can never land on a newer one.
    decoding = decoding.then(async () => {
      const image = await createImageBitmap(png);
      map?.image.close();
      map = { ...part, image };
      redraw();
    });
  }

  function draw() {
    if (!live.scenario) return;
    const axes = currentAxes();
    drawMarkers(axes);
    host.classList.toggle("holds-touch", isZoomed() || Boolean(overlay.onZone));
    if (live.parts.room && hasNewPart(live.parts.room)) decode(live.parts.room);
    const guideM = live.scenario.waveguide_x_m;
    if (
      !map ||
      !hasChanged(map, viewport(), surface.version, guideM, overlay.zone, overlay.proposedM)
    )
      return;
    const context = surface.begin();
    axes.clipped(() => {
      context.drawImage(map.image, ...rectangleOf(axes, map.window));
      drawGuide(surface, axes);
      drawOverlay(surface, axes);
    });
    axes.drawX(axes.titles[0]);
    axes.drawY(axes.titles[1]);
    drawColourBar(
      surface,
      Math.min(Math.max(axes.right, surface.width / 2 + 10 * surface.em), surface.width - 2),
      map.range_db,
    );
    surface.updateTooltip();
  }

  return {
    draw,
    exported: () => ({
      size: { ...size(), zone: overlay.zone, proposed_m: overlay.proposedM ?? [] },
    }),
    wants: () => ({ room: size(), phasors: {} }),
    destroy: () => surface.destroy(),
  };
});
