// Studies that arrive whole: from a file, or from the menu of the paper's figures.
import { whenOpened } from "../controls/files.mjs";
import { go } from "../core/address.mjs";
import { channel } from "../core/channel.mjs";
import { delegate } from "../core/dom.mjs";
import { DEFAULT_OPTIONS, edit, setOptions } from "../core/live.mjs";
import { endLoan } from "../core/loan.mjs";
import { notify } from "../core/notices.mjs";

const askOpen = channel("open-study");

whenOpened("study_file", async (upload) => {
  const { refused, scenario, form, notes } = await askOpen(upload);
  if (refused) return notify([refused], "problem");
  endLoan();
  edit({ kind: "replace", fields: scenario });
  await go({ page: "compare" }, { form });
  notify(notes);
});

delegate(document, "click", "[data-ready-study]", ({ dataset }) => {
  const { fields, form } = JSON.parse(dataset.readyStudy);
  go({ page: "compare" }, { borrowed: fields, form });
});

delegate(document, "click", "[data-example]", async ({ dataset }) => {
  const { fields, options, panel, finding } = JSON.parse(dataset.example);
  await go({ page: "explore" }, { borrowed: fields });
  setOptions({ ...DEFAULT_OPTIONS, ...options });
  document.documentElement.dataset.featured = panel;
  notify([finding], "finding");
});
