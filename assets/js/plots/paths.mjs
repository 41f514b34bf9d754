// Recombine per-path values from the model at any offset. No channel formula lives here: a path
// is just an amplitude, a phase and a delay.
import { bytesOf } from "../core/numbers.mjs";
import { palette } from "./colours.mjs";

// As in pass_model/propagation/gain.py, so that a hover agrees with the readout even on a null.
const [GAIN_FLOOR, DEEPEST_NULL] = [1e-300, 1e-16];
const TABLE_SIZE = 4096;
const COSINES = Float32Array.from({ length: TABLE_SIZE }, (_, n) =>
  Math.cos((2 * Math.PI * n) / TABLE_SIZE),
);
const unpacked = new WeakMap();

const doubles = (base64) => new Float64Array(bytesOf(base64).buffer);

/** A part's arrays, laid out as (PA, node row, node column). A lone point has one node. */
function pathsOf(part) {
  if (!unpacked.has(part)) {
    const [amplitude, phase, delay] = [part.amplitude, part.phase_cycles, part.delay_s].map(
      doubles,
    );
    const nodes = part.nodes ?? 1;
    unpacked.set(part, { amplitude, phase, delay, nodes, count: amplitude.length / nodes ** 2 });
  }
  return unpacked.get(part);
}

/** Each path as [real, imaginary], at a place given as shares of the patch's width and height. */
export function phasorsAt(part, offsetHz, across = 0.5, up = 0.5) {
  const { amplitude, phase, delay, nodes, count } = pathsOf(part);
  const [column, row] = [across, up].map((share) => share * (nodes - 1));
  const mix = (values, pa) => {
    const at = (r, c) => values[(pa * nodes + r) * nodes + c];
    const along = (r) =>
      at(r, Math.floor(column)) * (1 - (column % 1)) + at(r, Math.ceil(column)) * (column % 1);
    return along(Math.floor(row)) * (1 - (row % 1)) + along(Math.ceil(row)) * (row % 1);
  };
  return Array.from({ length: count }, (_, pa) => {
    const angle = -2 * Math.PI * (mix(phase, pa) + offsetHz * mix(delay, pa));
    return [mix(amplitude, pa) * Math.cos(angle), mix(amplitude, pa) * Math.sin(angle)];
  });
}

/** The length of the sum if all were in line. */
export const reachOf = (phasors) => phasors.reduce((sum, phasor) => sum + Math.hypot(...phasor), 0);

export function gainDbAt(...where) {
  const phasors = phasorsAt(...where);
  const sum = phasors.reduce(([x, y], [real, imag]) => [x + real, y + imag]);
  return (
    10 *
    Math.log10(
      Math.max(sum[0] ** 2 + sum[1] ** 2, DEEPEST_NULL * reachOf(phasors) ** 2, GAIN_FLOOR),
    )
  );
}

export const pathCount = (part) => pathsOf(part).count;

/** Paint a patch's gain into `image`, interpolating each path between the nodes. */
export function paintPatch(image, part, offsetHz, rangeDb) {
  const { amplitude, phase, delay, nodes, count } = pathsOf(part);
  const { width, height } = image;
  const pixels = new Uint32Array(image.data.buffer);
  const [real, imag] = [new Float32Array(width), new Float32Array(width)];
  const [strengths, turns] = [new Float64Array(nodes), new Float64Array(nodes)];
  const colourOf = colourTable(rangeDb);
  const gain = new Float32Array(width);
  const gainBits = new Uint32Array(gain.buffer);

  for (let y = 0; y < height; y++) {
    const row = (1 - (y + 0.5) / height) * (nodes - 1);
    const [below, rise] = [Math.floor(row), row % 1];
    real.fill(0);
    imag.fill(0);
    for (let pa = 0; pa < count; pa++) {
      for (let node = 0, n = (pa * nodes + below) * nodes; node < nodes; node++, n++) {
        const here = phase[n] + offsetHz * delay[n];
        const above = phase[n + nodes] + offsetHz * delay[n + nodes];
        strengths[node] = amplitude[n] + rise * (amplitude[n + nodes] - amplitude[n]);
        turns[node] = here + rise * (above - here);
      }
      addRow(real, imag, strengths, turns);
    }
    for (let x = 0; x < width; x++) gain[x] = real[x] * real[x] + imag[x] * imag[x];
    for (let x = 0; x < width; x++) pixels[y * width + x] = colourOf[gainBits[x] >>> 17];
  }
}

function addRow(real, imag, strengths, turns) {
  const cells = strengths.length - 1;
  const perPixel = cells / real.length;
  let x = 0;
  for (let cell = 0; cell < cells; cell++) {
    const start = (x + 0.5) * perPixel - cell;
    const strengthRise = strengths[cell + 1] - strengths[cell];
    const stepRise = (turns[cell + 1] - turns[cell]) * TABLE_SIZE;
    let strength = strengths[cell] + start * strengthRise;
    let step = (turns[cell] % 1) * TABLE_SIZE + start * stepRise;
    const end = Math.min(Math.ceil((cell + 1) / perPixel - 0.5), real.length);
    for (; x < end; x++) {
      real[x] += strength * COSINES[step & (TABLE_SIZE - 1)];
      imag[x] += strength * COSINES[(step + TABLE_SIZE / 4) & (TABLE_SIZE - 1)];
      strength += strengthRise * perPixel;
      step += stepRise * perPixel;
    }
  }
}

let lastTable = {};

/** A colour for the top 15 bits of any float: steps of under 0.07 dB, and no logarithm per pixel. */
function colourTable([lowDb, highDb]) {
  if (lastTable.lowDb !== lowDb || lastTable.highDb !== highDb) {
    const bits = Uint32Array.from({ length: 1 << 14 }, (_, top) => (top << 17) | (1 << 16));
    const colours = Uint32Array.from(new Float32Array(bits.buffer), (gain) => {
      const level = (255 * (10 * Math.log10(gain) - lowDb)) / (highDb - lowDb);
      return palette()[Math.min(Math.max(Math.round(level), 0), 255)];
    });
    lastTable = { lowDb, highDb, colours };
  }
  return lastTable.colours;
}
