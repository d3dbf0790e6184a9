// The types that cross the wire. The Go types of the same names document them.

/**
 * @typedef {[number, number]} Point
 * @typedef {Record<string, string>} Form
 * @typedef {{key: string, message: string}} Fault
 * @typedef {{title: string, form: Form}} Preset
 * @typedef {{key: string, symbol: string, unit: string, help: string, range: string,
 *   placeholder: string, choices?: string[], list: boolean}} Input
 * @typedef {{session: string, inputs: Input[], presets: Preset[], geometries: string[]}} Welcome
 * @typedef {Record<string, string | undefined>} Inactive
 * @typedef {{faults: Fault[], inactive?: Inactive}} Reply
 * @typedef {{name: string, size: number}} Unit
 * @typedef {{length: Unit, time: Unit, speed: Unit, concentration: Unit}} Units
 * @typedef {{form: Form, warnings: string[], cycles: number, halfWidth: number, reflects: boolean,
 *   hasScent: boolean, inactive: Inactive, units: Units, trailCycles: number,
 *   walls: Point[][], enclosure: [Point, Point] | null, geometry: string}} Start
 * @typedef {{geometry?: string, cell?: Point, pillar?: {position: Point, radius: number}, obstacle?: Point[]}} Edit
 * @typedef {{activator: number[], polarity: Point}} Living
 * @typedef {{heading: number, outline: Point[], occupancy: number[], living?: Living}} Cell
 * @typedef {{position: Point, on: boolean}} Source
 * @typedef {{centre: Point, width: number, height: number, follow: boolean, scent?: boolean}} View
 * @typedef {{min: Point, max: Point, width: number, height: number, low: number, high: number,
 *   levels: string}} Raster
 * @typedef {{first: Point, spacing: number, columns: number, velocities: Point[]}} Arrows
 * @typedef {{outcome: "caught" | "escaped" | "timeout" | "stuck" | "", time: number, caught: number, escaped: number,
 *   cell: Point, bacteria: Point[], bound: number[], chemotactic_index?: number, warnings: string[],
 *   cells: {position: Point, caught: number}[]}} Result
 * @typedef {{welcome?: Welcome, start?: Start, frame?: Frame}} Message
 */

/**
 * @typedef {object} Frame
 * @property {number} serial
 * @property {boolean} playing
 * @property {number} speed
 * @property {boolean} done
 * @property {Result} result
 * @property {number[]} ids
 * @property {Point[]} [axes]
 * @property {number} heading
 * @property {number | null} pci
 * @property {Point[]} outline
 * @property {number[]} occupancy
 * @property {Living} [living]
 * @property {Cell[]} others
 * @property {string} [failure]
 * @property {Arrows} flow
 * @property {Source[]} sources
 * @property {Raster} concentration
 * @property {"folate" | "scent"} chemical
 */

/**
 * @typedef {{action: "play" | "pause" | "step" | "restart"}
 *   | {action: "speed", speed: number}
 *   | {action: "look", view: View}
 *   | {action: "drop", at: Point}
 *   | {action: "check" | "load", form: Form}
 *   | {action: "build", form: Form, edit: Edit}
 *   | {action: "drawn", serial: number}} Command
 */

export {};
