// One step of a lesson: point at a control, take a prediction, then try it.
import { openedWithScenario } from "../core/address.mjs";
import { actionButton, delegate, fillTexts, onAction } from "../core/dom.mjs";
import { DEFAULT_OPTIONS, edit, setOptions } from "../core/live.mjs";
import { LOAN } from "../core/loan.mjs";
import { defineWidget } from "../core/widgets.mjs";
import { resetViewport } from "../plots/viewport.mjs";

const use = (scenario) => edit({ kind: "replace", fields: JSON.parse(scenario) }, LOAN);

let isFirstPage = true;
delegate(document, "click", "[data-go]", () => (isFirstPage = false));

defineWidget("lesson", (card) => {
  const { pointsAt, answer, start, outcome } = card.dataset;
  const choices = [...card.querySelectorAll("[data-choice]")];
  const tryIt = actionButton(card, "try");

  // The button that led here has set the scenario; a link may have brought its own.
  if (isFirstPage && !openedWithScenario) use(start);
  if (!isFirstPage) card.querySelector("h2").focus({ preventScroll: true });
  isFirstPage = false;
  // A step speaks of its first user, and of the plots as they first open.
  setOptions(DEFAULT_OPTIONS);
  resetViewport();

  const control = document.querySelector(`[data-control="${pointsAt}"]`);
  const fold = control.closest("details:not([open])");
  fold?.setAttribute("open", "");
  control.classList.add("pointed-at");
  if (innerWidth > 900) control.scrollIntoView({ block: "nearest" });

  tryIt.disabled = true;
  delegate(card, "click", "[data-choice]", (chosen) => {
    for (const choice of choices) choice.ariaPressed = choice === chosen;
    tryIt.disabled = false;
  });
  onAction(card, "try", () => {
    use(outcome);
    const right = choices[answer - 1];
    for (const choice of choices) choice.disabled = true;
    right.classList.add("right");
    card.classList.add("tried");
    const isRight = right.ariaPressed === "true";
    fillTexts(card, {
      mark: isRight ? "You predicted right." : `Not this time. The answer: ${right.textContent}`,
    });
    const onward = card.querySelector(".lesson-nav :last-child");
    onward.classList.add("primary");
    onward.focus({ preventScroll: true });
    // Where the plots are under the text and not beside it, bring the first of them into view.
    const isStacked = card.nextElementSibling.offsetTop > card.offsetTop;
    (isStacked ? card.querySelector(".mark") : onward).scrollIntoView({
      block: isStacked ? "start" : "nearest",
    });
  });

  return {
    destroy() {
      control.classList.remove("pointed-at");
      fold?.removeAttribute("open");
    },
  };
});
