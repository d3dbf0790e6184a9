// The colour bars under the stage.

/** @import {Frame} from "./protocol.js" */
import { penOf } from "./canvas.js";
import { boundRamp, folateRamp } from "./colours.js";
import { byId, setText } from "./dom.js";
import { fullOccupancy } from "./layers.js";
import { powerOfTen, short } from "./numbers.js";

export function paintColourBars() {
  for (const [id, ramp] of Object.entries({ "folate-bar": folateRamp, "bound-bar": boundRamp })) {
    const canvas = Object.assign(byId(id, HTMLCanvasElement), { width: ramp.length, height: 1 });
    penOf(canvas).putImageData(new ImageData(Uint8ClampedArray.from(ramp.flatMap((colour) => [...colour, 255])), ramp.length), 0, 0);
  }
}

/** @param {Frame} frame */
export function labelColourBars(frame) {
  setText("folate-low", powerOfTen(frame.folate.low));
  setText("folate-high", powerOfTen(frame.folate.high));
  setText("bound-high", short(fullOccupancy(frame)));
}
