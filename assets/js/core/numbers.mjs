export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** Without the noise of binary arithmetic: 0.1 + 0.2 gives 0.3. */
export const tidy = (value) => Number(value.toPrecision(14));

export const roundTo = (value, step) => tidy(Math.round(value / step) * step);

export const powerOfTenBelow = (value) => Number(`1e${Math.floor(Math.log10(value))}`);

/** Decimals that can show a difference of `step`. */
export const decimalsFor = (step) => clamp(Math.ceil(-Math.log10(step) - 1e-9), 0, 12);

/** Fixed-point text with a true minus sign, and never "−0.0". */
export const fixed = (value, decimals) =>
  (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n);
  return bytes;
}
