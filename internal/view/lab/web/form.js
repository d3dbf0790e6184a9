// The scenario's form and presets. The server describes the inputs and checks what is typed.

/** @import {Fault, Form, Inactive, Input, Start, Welcome} from "./protocol.js" */
/** @import {Connection} from "./connection.js" */
import { byId, make, setText } from "./dom.js";

export class ScenarioForm {
  /** @type {Map<string, HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>} */
  #controls = new Map();
  /** @type {Map<string, string>} */
  #meanings = new Map();
  #preset = byId("preset", HTMLSelectElement);
  /** @type {Form} that of the hunt on show */
  #applied = {};
  #presets;
  #connection;

  /**
   * @param {Welcome} welcome
   * @param {Connection} connection
   */
  constructor({ inputs, presets }, connection) {
    this.#presets = presets;
    this.#connection = connection;
    for (const [table, members] of Map.groupBy(inputs, ({ key }) => key.split(".").slice(0, -1).join("."))) {
      const legend = make("legend", {}, table || "hunt");
      byId("inputs", HTMLElement).append(make("fieldset", {}, legend, ...members.map((input) => this.#row(input))));
    }
    this.#preset.append(...presets.map(({ title }, k) => new Option(title, String(k))));
    this.#preset.onchange = () => {
      this.#fill(presets[Number(this.#preset.value)].form);
      void this.#submit("load");
    };
    const form = byId("form", HTMLFormElement);
    form.onchange = () => this.#submit("check");
    form.onsubmit = async (event) => {
      event.preventDefault();
      const focused = document.activeElement;
      const [first] = await this.#submit("load");
      // A user who has moved on meanwhile keeps their place.
      if (document.activeElement === focused) this.#controls.get(first?.key)?.focus();
    };
  }

  /** @returns {Form} */
  get values() {
    return Object.fromEntries([...this.#controls].map(([key, control]) => [key, control.value]));
  }

  /** @param {Start} start */
  show({ form, inactive }) {
    this.#applied = form;
    this.#fill(form);
    this.#greyOut(inactive);
    this.#showFaults([]);
    const matching = this.#presets.findIndex((preset) => this.#holds(preset.form));
    this.#preset.value = matching < 0 ? "" : String(matching);
  }

  /** @param {string[]} warnings */
  warn(warnings) {
    const list = byId("warnings", HTMLElement);
    if (list.textContent !== warnings.join("")) list.replaceChildren(...warnings.map((warning) => make("li", {}, warning)));
  }

  /** @param {Input} input */
  #row(input) {
    const { key, symbol, unit, help, range } = input;
    const control = controlFor(input);
    const meaning = `${help}. Allowed: ${range}.`;
    this.#meanings.set(key, meaning);
    Object.assign(control, { id: `key-${key}`, onfocus: () => setText("hint", meaning) });
    control.setAttribute("aria-describedby", `fault-${key} hint`);
    this.#controls.set(key, control);
    const notes = make("small", {}, [symbol, unit].filter(Boolean).join(", "));
    const label = make("label", { htmlFor: control.id }, key.slice(key.lastIndexOf(".") + 1), notes);
    return make("div", { id: `row-${key}`, className: "input" }, label, control, make("p", { id: `fault-${key}`, className: "fault" }));
  }

  /** @param {Form} form */
  #fill(form) {
    for (const [key, control] of this.#controls) control.value = form[key];
  }

  /** @param {Inactive} inactive */
  #greyOut(inactive) {
    for (const [key, control] of this.#controls) {
      control.disabled = key in inactive;
      byId(`row-${key}`, HTMLElement).title = control.disabled ? `Not in use: ${inactive[key]}.` : (this.#meanings.get(key) ?? "");
    }
  }

  /** @param {Form} form */
  #holds(form) {
    return [...this.#controls].every(([key, control]) => control.disabled || control.value === form[key]);
  }

  /** @param {"check" | "load"} action */
  async #submit(action) {
    const { faults, inactive } = await this.#connection.send({ action, form: this.values });
    if (inactive) this.#greyOut(inactive);
    this.#showFaults(faults);
    return faults;
  }

  /** @param {Fault[]} faults */
  #showFaults(faults) {
    for (const [key, control] of this.#controls) {
      const messages = faults.filter((fault) => fault.key === key).map((fault) => fault.message);
      setText(`fault-${key}`, messages.join("\n"));
      control.ariaInvalid = String(messages.length > 0);
    }
    const lines = new Set(faults.map(({ key, message }) => (this.#controls.has(key) ? `Correct ${key} first.` : message)));
    const pending = !faults.length && !this.#holds(this.#applied);
    setText("form-status", pending ? "Your changes are not applied yet." : [...lines].join("\n"));
    byId("apply", HTMLElement).classList.toggle("primary", pending);
  }
}

/** @param {Input} input */
function controlFor({ choices, list, placeholder }) {
  if (choices) return make("select", {}, ...choices.map((choice) => new Option(choice)));
  if (list) return make("textarea", { placeholder: `such as ${placeholder}`, rows: 1, spellcheck: false });
  return make("input", { type: "text", placeholder, spellcheck: false, autocapitalize: "off" });
}
