// What a tab remembers across a reload, beyond the scenario in its address.

export function recall(name, fallback) {
  try {
    return JSON.parse(sessionStorage.getItem(`freqtune-${name}`)) ?? fallback;
  } catch {
    return fallback;
  }
}

export function remember(name, value) {
  try {
    sessionStorage.setItem(`freqtune-${name}`, JSON.stringify(value));
  } catch {
    // Storage is full or blocked. The page works without it.
  }
}
