// Runs before the first paint, so that a dark page never flashes white.
{
  let theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  try {
    theme = localStorage.getItem("freqtune-theme") ?? theme;
  } catch {
    // Storage is blocked: follow the system.
  }
  document.documentElement.dataset.theme = theme;
}
