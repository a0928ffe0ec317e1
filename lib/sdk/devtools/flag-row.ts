import type { ChosenVariant, FlagValue } from "../types";
import { element } from "./element";
import type { Override } from "./overrides";

export interface FlagRow {
  node: HTMLElement;
  /** `own` says that this flag was overridden itself, and not by a cascade. */
  show(flag: FlagValue, own: boolean): void;
}

type Change = (value?: Omit<Override, "key">) => void;
type PayloadType = NonNullable<ChosenVariant["payload"]>["type"];

const PAYLOAD_TYPES = ["string", "number", "json", "csv"];

function variantForm(change: Change): { node: HTMLFormElement; fill(variant?: ChosenVariant): void } {
  const name = element("input", { required: "" });
  const type = element("select", {}, ...PAYLOAD_TYPES.map((text) => element("option", {}, text)));
  const value = element("input");
  const node = element(
    "form",
    { hidden: "" },
    element("label", {}, "Variant", name),
    element("label", {}, "Type", type),
    element("label", {}, "Payload", value),
    element("button", { class: "primary" }, "Apply"),
  );
  node.onsubmit = (event) => {
    event.preventDefault();
    const payload = { type: type.value as PayloadType, value: value.value };
    change({ enabled: true, variant: { name: name.value, ...(payload.value && { payload }) } });
  };
  return {
    node,
    fill(variant) {
      name.value = variant?.name ?? "";
      type.value = variant?.payload?.type ?? "string";
      value.value = variant?.payload?.value ?? "";
      name.focus();
    },
  };
}

/** Updated in place, so that a change from the server takes neither the focus nor what was typed. */
export function flagRow(key: string, change: Change): FlagRow {
  let shown: FlagValue;
  const facts = element("small");
  const toggle = element("button", { role: "switch", "aria-label": key });
  const reset = element("button", { "aria-label": `Reset ${key}` }, "Reset");
  const edit = element("button", { "aria-label": `Variant of ${key}`, "aria-expanded": "false" }, "Variant");
  const form = variantForm((value) => {
    showForm(false);
    change(value);
    edit.focus();
  });
  const title = element("div", {}, element("code", {}, key), facts);
  const node = element("li", {}, title, reset, edit, toggle, form.node);

  function showForm(open: boolean): void {
    form.node.hidden = !open;
    edit.setAttribute("aria-expanded", String(open));
    if (open) form.fill(shown.variant);
  }

  toggle.onclick = () => change({ enabled: !shown.enabled });
  edit.onclick = () => showForm(Boolean(form.node.hidden));
  reset.onclick = () => {
    toggle.focus();
    change();
  };
  return {
    node,
    show(flag, own) {
      shown = flag;
      const source = flag.source === "local" && !own ? "local, by cascade" : flag.source;
      facts.textContent = [source, `v${flag.version}`, flag.variant?.name].filter(Boolean).join(" · ");
      node.className = flag.source;
      reset.hidden = !own;
      toggle.setAttribute("aria-checked", String(flag.enabled));
    },
  };
}
