// Paint the lines, bands, markers and bars of one of our Plotly figures, within a frame's time.
import { changeDetector, element, settings } from "../core/dom.mjs";
import { live } from "../core/live.mjs";
import { defineWidget } from "../core/widgets.mjs";
import { clamp, fixed } from "../core/numbers.mjs";
import { Axes, innerBox } from "./axes.mjs";
import { Surface } from "./surface.mjs";

export const DASHES = { solid: [], dash: [7, 5], dot: [2, 4] };

const isListed = (trace) => trace.showlegend !== false;

function paintTrace(surface, axes, trace, previous) {
  const { context } = surface;
  const pointsOf = ({ x, y }) => x.map((value, n) => [axes.x(value), axes.y(y[n])]);
  if (trace.type === "bar") {
    context.fillStyle = trace.marker.color;
    trace.x.forEach((x, n) => {
      const [left, base] = [x + (trace.offset ?? -trace.width / 2), trace.base?.[n] ?? 0];
      const [width, height] = [
        axes.x(left + trace.width) - axes.x(left),
        axes.y(base) - axes.y(base + trace.y[n]),
      ];
      context.fillRect(
        axes.x(left),
        axes.y(base + trace.y[n]),
        Math.max(width, 1.5),
        Math.max(height, 2),
      );
    });
  } else if (trace.mode === "text") {
    const look = { colour: "#0b1220", weight: 600 };
    pointsOf(trace).forEach((at, n) => surface.text(trace.text[n], ...at, look));
  } else if (trace.fill) {
    context.beginPath();
    for (const [x, y] of [...pointsOf(previous), ...pointsOf(trace).reverse()])
      context.lineTo(x, y);
    context.fillStyle = trace.fillcolor;
    context.fill();
  } else if (trace.line?.width) {
    surface.stroke(
      pointsOf(trace),
      trace.line.color,
      (trace.line.width * surface.em) / 13,
      DASHES[trace.line.dash],
    );
  }
}

function paintMarkers(surface, axes, { x, y, marker }) {
  const radius = (marker.size * surface.em) / 24;
  x.forEach((value, n) => {
    const [left, top] = [Math.max(axes.x(value), axes.left), Math.min(axes.y(y[n]), axes.bottom)];
    if (marker.symbol === "circle")
      return surface.circle(left, top, radius, { fill: marker.color });
    const corner = (turn) => [
      left + 1.5 * radius * Math.sin(turn),
      top + 1.5 * radius * Math.cos(turn),
    ];
    surface.stroke(
      [0, 1, 2, 3, 4].map((quarter) => corner((quarter * Math.PI) / 2)),
      marker.color,
      2,
    );
  });
}

function legendEntry({ name, type, line, marker }) {
  const shape = type === "bar" ? "bar" : (marker?.symbol ?? line.dash);
  const swatch = element("i", {
    class: `swatch swatch-${shape}`,
    style: `color: ${(line ?? marker).color}`,
  });
  return element("span", {}, swatch, name);
}

export class FigurePlot {
  figure = null;
  axes = null;
  #picture = document.createElement("canvas");
  #hasNewPicture = changeDetector();
  #hasNewLegend = changeDetector();

  constructor(host, label) {
    this.surface = new Surface(host, label);
    this.legend = host.parentElement.querySelector(".legend");
  }

  /** What the server needs to know to sample a line for this plot. */
  size = () => ({ pixels: [Math.ceil(Math.min(innerBox(this.surface).width, 4096)), 1] });

  /** `shaded` is a stretch of the x axis to highlight. Moving it alone reuses the last picture. */
  paint(figure, shaded) {
    const { surface } = this;
    const context = surface.begin();
    if (!shaded) this.#paintPicture(figure);
    else if (this.#hasNewPicture(figure, surface.version)) {
      this.#paintPicture(figure);
      Object.assign(this.#picture, { width: surface.canvas.width, height: surface.canvas.height });
      this.#picture.getContext("2d").drawImage(surface.canvas, 0, 0);
    } else {
      surface.isolated(() => {
        context.resetTransform();
        context.drawImage(this.#picture, 0, 0);
      });
    }
    const { axes } = this;
    if (shaded) {
      const [left, right] = shaded.map((value) => clamp(axes.x(value), axes.left, axes.right));
      context.fillStyle = `${settings().colours.now}24`;
      context.fillRect(left, axes.top, right - left, axes.height);
    }
    surface.updateTooltip();
  }

  #paintPicture(figure) {
    const { surface } = this;
    const { xaxis, yaxis } = figure.layout;
    for (const trace of figure.data) trace.x ??= trace.y.map((_, n) => trace.x0 + n * trace.dx);
    const axes = new Axes(
      surface,
      innerBox(surface, xaxis.showticklabels === false ? { bottom: 0.6 } : {}),
      xaxis.range,
      yaxis.range,
    );
    Object.assign(this, { figure, axes });
    if (xaxis.showticklabels !== false)
      axes.drawX(xaxis.title.text, { grid: xaxis.showgrid !== false, step: xaxis.dtick });
    axes.drawY(yaxis.title.text, { grid: true });
    axes.clipped(() =>
      figure.data.forEach((trace, n) => paintTrace(surface, axes, trace, figure.data[n - 1])),
    );
    for (const trace of figure.data)
      if (trace.mode === "markers") paintMarkers(surface, axes, trace);
    const listed = figure.data.filter(isListed);
    if (this.#hasNewLegend(listed.map(({ name }) => name).join())) {
      this.legend?.replaceChildren(...listed.map(legendEntry));
    }
  }

  /** A line of text for each listed trace, at its point nearest `at` along an axis. */
  valuesAt(at, decimals, unit, [along, value] = "xy") {
    return this.figure.data.filter(isListed).map((trace) => {
      const distances = trace[along].map((place) => Math.abs(place - at));
      const nearest = distances.indexOf(Math.min(...distances));
      return `${trace.name}: ${fixed(trace[value][nearest], decimals)} ${unit}`;
    });
  }
}

// Any panel that is only lines or bars: it needs no script of its own.
defineWidget("figure", (host) => {
  const { panel: name, label } = host.dataset;
  const plot = new FigurePlot(host, label);
  const { surface } = plot;
  const hasChanged = changeDetector();

  surface.onHover((x, y) => {
    if (!plot.axes?.contains(x, y)) return null;
    const isUpright = plot.figure.layout.yaxis.meta === "along";
    const at = isUpright ? plot.axes.yAt(y) : plot.axes.xAt(x);
    return plot.valuesAt(at, 2, "", isUpright ? "yx" : "xy").join("\n");
  });
  function draw() {
    const figure = live.parts[name];
    if (figure && hasChanged(figure, surface.version)) plot.paint(figure);
  }
  return {
    draw,
    wants: () => (surface.width ? { [name]: plot.size() } : {}),
    destroy: () => surface.destroy(),
  };
});
