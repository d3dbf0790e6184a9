// Joins the server's stream to the parts of the page.

/** @import {Frame, Message, Start} from "./protocol.js" */
import { Builder } from "./builder.js";
import { Charts } from "./charts.js";
import { Connection } from "./connection.js";
import { Controls } from "./controls.js";
import { byId } from "./dom.js";
import { releaseFocusAfterPointer } from "./focus.js";
import { ScenarioForm } from "./form.js";
import { History } from "./history.js";
import { Legend } from "./legend.js";
import { Stage } from "./stage.js";
import { Status } from "./status.js";

class Lab {
  #connection = new Connection();
  #controls = new Controls(this.#connection);
  #charts = new Charts();
  #status = new Status();
  #legend = new Legend(() => this.#look());
  /** @type {Stage} */
  #stage = new Stage({
    look: () => this.#look(),
    redraw: () => this.#redraw(),
    click: (at) => void this.#builder.use(at, this.#stage.camera.scale),
  });
  #builder = new Builder({
    redraw: () => this.#redraw(),
    complain: (text) => this.#status.complain(text),
    build: async (edit, form = this.#form?.values ?? {}) => (await this.#connection.send({ action: "build", form, edit })).faults,
    drop: async (at) => {
      const [fault] = (await this.#connection.send({ action: "drop", at })).faults;
      this.#status.complain(fault ? `No bacterium was dropped: ${fault.message}.` : "");
    },
  });
  /** @type {ScenarioForm | undefined} */
  #form;
  /** @type {{start: Start, history: History, keepsView: boolean, frame?: Frame} | undefined} */
  #hunt;
  #redrawAsked = false;

  /** The hunt on show, as `amoeba run --json` prints it. */
  get result() {
    return this.#hunt?.frame?.result;
  }

  async run() {
    releaseFocusAfterPointer();
    byId("download", HTMLButtonElement).addEventListener("click", () => this.#download());
    // A page that the browser keeps for its Back button must not keep a hunt alive.
    addEventListener("pagehide", () => this.#connection.close());
    addEventListener("pageshow", (event) => event.persisted && location.reload());
    this.#status.fail(await this.#connection.listen((message) => this.#receive(message)));
  }

  /** @param {Message} message */
  #receive({ welcome, start, frame }) {
    if (welcome) {
      this.#form = new ScenarioForm(welcome, this.#connection);
      this.#builder.offer(welcome);
    }
    if (start) {
      this.#form?.show(start);
      // The picture must not move under a user who is drawing on it.
      const keepsView = this.#builder.begin(start) && String(start.enclosure) === String(this.#hunt?.start.enclosure);
      this.#hunt = { start, history: new History(start.trailCycles), keepsView };
    }
    if (frame && this.#hunt) {
      if (!this.#hunt.frame && !this.#hunt.keepsView) {
        this.#stage.camera.fit(frame, this.#hunt.start);
        this.#look();
      }
      this.#hunt.frame = frame;
      this.#form?.warn(frame.result.warnings);
      this.#hunt.history.add(frame);
      this.#redraw();
    }
  }

  async #download() {
    const file = await this.#connection.scenario();
    if (typeof file === "string") return this.#status.complain(file);
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "hunt.toml" });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  #look() {
    this.#connection.update({ action: "look", view: { ...this.#stage.camera.view, scent: this.#legend.wantsScent } });
    this.#redraw();
  }

  #redraw() {
    if (!this.#redrawAsked) requestAnimationFrame(() => this.#draw());
    this.#redrawAsked = true;
  }

  // A hidden page gets no animation frames and so reports none drawn, which holds its hunt.
  #draw() {
    this.#redrawAsked = false;
    if (!this.#hunt?.frame) return;
    const { start, history, frame } = this.#hunt;
    this.#connection.update({ action: "drawn", serial: frame.serial });
    this.#stage.draw(frame, start, history, this.#builder.sketch);
    this.#charts.draw(history.samples, start.units);
    this.#controls.show(frame);
    this.#status.show(frame, start);
    this.#legend.show(frame, start);
  }
}

const lab = new Lab();
Object.assign(window, { amoebaLab: lab }); // for the browser's console, and for tests
await lab.run();
