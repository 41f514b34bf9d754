// Widgets give behaviour to elements that Dash renders with a `data-widget` attribute.
//
// A widget may have `wants()`, the parts it needs from the server; `draw()`, called once a frame
// after any change; and `destroy()`.

const makers = new Map();
const mounted = new Map();
let frame = 0;

export const defineWidget = (name, make) => makers.set(name, make);

export const widgets = () => [...mounted.values()];

export const widgetAt = (node) => mounted.get(node);

export function redraw() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    for (const widget of mounted.values()) widget.draw?.();
  });
}

/** Resolves once the next frame has been drawn. */
export const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

export function watchForWidgets(onChange) {
  const mount = () => {
    const gone = [...mounted.keys()].filter((node) => !node.isConnected);
    for (const node of gone) {
      mounted.get(node).destroy?.();
      mounted.delete(node);
    }
    // Innermost first, so that a page finds its fields already built.
    const fresh = [...document.querySelectorAll("[data-widget]")].filter((n) => !mounted.has(n));
    for (const node of fresh.reverse()) {
      mounted.set(node, makers.get(node.dataset.widget)(node) ?? {});
    }
    if (fresh.length) onChange();
  };
  new MutationObserver(mount).observe(document.body, { childList: true, subtree: true });
  mount();
}
