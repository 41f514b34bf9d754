// The PAs and users on the room map, as buttons that move by mouse, touch or keyboard.
import { stepsOf } from "../controls/slider.mjs";
import { element, paColour, resizeList, setAttribute, setText } from "../core/dom.mjs";
import { keyGesture } from "../core/history.mjs";
import { edit, live, selectedUser, setOptions, shownScenario } from "../core/live.mjs";
import { clamp, powerOfTenBelow, roundTo, tidy } from "../core/numbers.mjs";
import { startDrag } from "../core/roster.mjs";

const DRAG_THRESHOLD_PX = 3;
const CROWD = 12;
const FAN_PX = 18;

/** A floor position inside the room, rounded to what one pixel can mean. */
export function floorPoint(axes, x, y) {
  const grainM = powerOfTenBelow(Math.min(axes.xAt(1) - axes.xAt(0), axes.yAt(0) - axes.yAt(1)));
  const { room_length_m, room_width_m } = live.scenario;
  return [
    clamp(roundTo(axes.xAt(x), grainM), 0, room_length_m),
    clamp(roundTo(axes.yAt(y), grainM), 0, room_width_m),
  ];
}

function movePa(index, yM, gesture) {
  const value = clamp(yM, ...live.derived.pa_travel_m[index]);
  edit({ kind: "set", field: "pa_positions_m", index, value, source: `pa-${index + 1}` }, gesture);
}

function moveUser(index, [xM, yM], gesture) {
  const { room_length_m, room_width_m } = live.scenario;
  edit(
    { kind: "move_user", index, x_m: clamp(xM, 0, room_length_m), y_m: clamp(yM, 0, room_width_m) },
    gesture,
  );
}

export function createMarkers(surface, currentAxes) {
  const layers = [element("div"), element("div")];
  surface.host.append(...layers);
  const [pas, users] = [[], []];

  function draggable(node, onDrag) {
    const marker = { node, at: [0, 0] };
    let drag = null;
    node.addEventListener("pointerdown", (event) => {
      event.stopPropagation();
      if (event.button) return;
      node.setPointerCapture(event.pointerId);
      node.focus({ preventScroll: true }); // Safari gives a clicked button no focus.
      drag = {
        ...startDrag(),
        from: [event.clientX, event.clientY],
        at: marker.at,
        hasMoved: false,
      };
    });
    // Or its own handling of the press would take that focus away again.
    node.addEventListener("mousedown", (event) => event.preventDefault());
    node.addEventListener("pointermove", (event) => {
      if (!drag) return;
      const [dx, dy] = [event.clientX - drag.from[0], event.clientY - drag.from[1]];
      drag.hasMoved ||= Math.hypot(dx, dy) >= DRAG_THRESHOLD_PX;
      if (drag.hasMoved) onDrag(floorPoint(currentAxes(), drag.at[0] + dx, drag.at[1] + dy), drag);
    });
    node.addEventListener("lostpointercapture", () => (drag = null));
    return marker;
  }

  function onKeys(node, onSteps, removal) {
    node.addEventListener("keydown", (event) => {
      if (["Delete", "Backspace"].includes(event.key) && !event.repeat) edit(removal);
      if (!stepsOf(event)) return;
      event.preventDefault();
      onSteps(stepsOf(event) * live.derived.controls.user_x_m.step, event.key, keyGesture(node));
    });
  }

  function createPa(index) {
    const node = element("div", {
      class: "marker marker-pa",
      style: `--pa: ${paColour(index)}`,
      role: "slider",
      tabindex: 0,
      "aria-label": `PA ${index + 1} on the guide`,
      "aria-orientation": "vertical",
      "aria-valuemin": 0,
    });
    node.append(String(index + 1));
    const nudge = (byM, _key, gesture) =>
      movePa(index, tidy(shownScenario().pa_positions_m[index] + byM), gesture);
    onKeys(node, nudge, { kind: "remove_pa", index });
    return draggable(node, ([, yM], gesture) => movePa(index, yM, gesture));
  }

  function createUser(index) {
    const node = element("button", { class: "marker marker-user", "data-user": index });
    const select = () => setOptions({ user: index });
    node.addEventListener("pointerdown", select);
    node.addEventListener("click", select);
    function nudge(byM, key, gesture) {
      const [xM, yM] = shownScenario().users_m[index];
      const isAcross = key === "ArrowLeft" || key === "ArrowRight";
      select();
      moveUser(index, isAcross ? [tidy(xM + byM), yM] : [xM, tidy(yM + byM)], gesture);
    }
    onKeys(node, nudge, { kind: "remove_user", index });
    return draggable(node, (point, gesture) => moveUser(index, point, gesture));
  }

  function place(marker, axes, xM, yM, asidePx = 0) {
    marker.at = [axes.x(xM), axes.y(yM)];
    marker.node.style.translate = `${marker.at[0] + asidePx}px ${marker.at[1]}px`;
    const isOut = !axes.contains(...marker.at) && marker.node !== document.activeElement;
    marker.node.toggleAttribute("hidden", isOut);
  }

  return function draw(axes) {
    const scenario = shownScenario();
    resizeList(pas, scenario.pa_positions_m.length, layers[0], createPa);
    resizeList(users, scenario.users_m.length, layers[1], createUser);
    layers[0].classList.toggle("crowded", pas.length > CROWD);
    layers[1].classList.toggle("crowded", users.length > 2 * CROWD);
    let asidePx = 0;
    scenario.pa_positions_m.forEach((yM, index) => {
      const { node } = pas[index];
      // The PAs of a tight cluster fan out sideways, so that each can be seen and held.
      const isCovering =
        index && pas.length <= CROWD && pas[index - 1].at[1] - axes.y(yM) < FAN_PX / 2;
      asidePx = isCovering ? asidePx + FAN_PX : 0;
      place(pas[index], axes, scenario.waveguide_x_m, yM, asidePx);
      setAttribute(node, "aria-valuemax", scenario.room_width_m);
      setAttribute(node, "aria-valuenow", yM);
      setAttribute(node, "aria-valuetext", `${yM} metres from the feed`);
    });
    scenario.users_m.forEach(([xM, yM], index) => {
      const { node } = users[index];
      place(users[index], axes, xM, yM);
      setText(node, users.length > 1 ? String(index + 1) : "");
      setAttribute(node, "aria-pressed", index === selectedUser());
      const label = `${live.derived.user_labels[index]} at x ${xM} m, y ${yM} m. Arrow keys move it.`;
      setAttribute(node, "aria-label", label);
    });
  };
}
