// Opening files, and handing things to the visitor as downloads or on the clipboard.
import { delegate, element } from "../core/dom.mjs";
import { edit } from "../core/live.mjs";
import { notify } from "../core/notices.mjs";

const ACCEPTED = { scenario_file: ".json", user_file: ".csv,.tsv,.txt,.dat,.xlsx" };

delegate(document, "click", "[data-open]", ({ dataset }) => {
  const picker = element("input", { type: "file", accept: ACCEPTED[dataset.open] });
  picker.addEventListener("change", () =>
    open(picker.files[0], dataset.open, Number(dataset.limit)),
  );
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
    edit({ kind, name: file.name.slice(0, 255).toWellFormed(), content_base64 });
  });
  reader.readAsDataURL(file);
}

export const downloadUrl = (name, href) => element("a", { href, download: name }).click();

export function downloadText(name, text) {
  // Excel needs the byte-order mark to read a CSV's names as UTF-8.
  const needsMark = name.endsWith(".csv") && /[^\p{ASCII}]/u.test(text);
  const url = URL.createObjectURL(new Blob([needsMark ? "\ufeff" : "", text]));
  downloadUrl(name, url);
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export async function copy(text, what) {
  let isCopied;
  try {
    await navigator.clipboard.writeText(text);
    isCopied = true;
  } catch {
    // A lab served over plain HTTP has no clipboard API.
    const holder = element("textarea", { class: "off-screen" }, text);
    document.body.append(holder);
    holder.select();
    isCopied = document.execCommand("copy");
    holder.remove();
  }
  if (isCopied) notify([`${what} copied.`]);
  else notify(["The browser would not copy. Here it is to select:", text], "problem");
}
