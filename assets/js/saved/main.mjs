// A saved page: the dashboard's own widgets, on one scenario.
import "../controls/scenario.mjs";
import "../pages/explore.mjs";
import "../plots/closeup.mjs";
import "../plots/curves.mjs";
import "../plots/phasors.mjs";

import { DEFAULT_OPTIONS, live, refresh } from "../core/live.mjs";
import { watchForWidgets } from "../core/widgets.mjs";

live.options = {
  ...DEFAULT_OPTIONS,
  ...JSON.parse(document.querySelector("#saved").textContent).options,
};
watchForWidgets(refresh);
