// Opening files, and handing things to the visitor as downloads.
import { delegate, element } from "../core/dom.mjs";
import { edit } from "../core/live.mjs";
import { notify } from "../core/notices.mjs";
import { readForm } from "./field.mjs";

const ACCEPTED = { scenario_file: ".json", user_file: ".csv,.tsv,.txt,.dat,.xlsx" };

/** The last user list, kept so that it can be read again another way. */
let userList = null;

delegate(document, "click", "[data-open]", ({ dataset }) => {
  // In the document, since Safari may collect a loose input while its dialog is open.
  document.querySelector("body > input[type=file]")?.remove();
  const picker = element("input", { type: "file", accept: ACCEPTED[dataset.open], hidden: "" });
  document.body.append(picker);
  picker.addEventListener("change", () => {
    if (picker.files.length) open(picker.files[0], dataset.open, Number(dataset.limit));
  });
  picker.click();
});

function open(file, kind, limitBytes) {
  if (file.size > limitBytes) {
    const sizes = `has ${file.size.toLocaleString("en")} bytes; the limit is ${limitBytes / 1e6} MB`;
    return notify([`${file.name}: the file ${sizes}`], "problem");
  }
  const reader = new FileReader();
  reader.addEventListener("error", () => notify([`${file.name}: cannot be read`], "problem"));
  reader.addEventListener("load", () => {
    const content_base64 = reader.result.split("base64,")[1] ?? "";
    const change = { kind, name: file.name.slice(0, 255).toWellFormed(), content_base64 };
    if (kind !== "user_file") return edit(change);
    userList = change;
    // Choices made for one file say nothing of the next.
    for (const choice of document.querySelectorAll(".reading-form select"))
      choice.selectedIndex = 0;
    document.querySelector(".panel-list")?.classList.add("has-file");
    edit(change);
  });
  reader.readAsDataURL(file);
}

delegate(document, "change", ".reading-form", (form) => edit({ ...userList, ...readForm(form) }));

export const downloadUrl = (name, href) => element("a", { href, download: name }).click();

export function downloadText(name, text) {
  // Excel needs the byte-order mark to read a CSV's names as UTF-8.
  const needsMark = name.endsWith(".csv") && /[^\p{ASCII}]/u.test(text);
  const url = URL.createObjectURL(new Blob([needsMark ? "\ufeff" : "", text]));
  downloadUrl(name, url);
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
