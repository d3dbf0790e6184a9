package lab

import (
	"errors"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/display"
)

// Message is one line of a session's stream. It has one of its fields.
type Message struct {
	Welcome *Welcome `json:"welcome,omitempty"`
	Start   *Start   `json:"start,omitempty"`
	Frame   *Frame   `json:"frame,omitempty"`
}

// Welcome is the first message.
type Welcome struct {
	Session string   `json:"session"`
	Inputs  []Input  `json:"inputs"`
	Presets []Preset `json:"presets"`
	// Geometries are the names of the walls that an [Edit] may ask for.
	Geometries []string `json:"geometries"`
}

// Start comes before the first frame of each hunt.
type Start struct {
	Form      Form     `json:"form"`
	Warnings  []string `json:"warnings"` // Each frame's result has the current ones.
	Cycles    int      `json:"cycles"`
	HalfWidth float64  `json:"halfWidth"`
	Reflects  bool     `json:"reflects"` // the arena's edge does
	HasScent  bool     `json:"hasScent"`
	// Inactive is as in [Reply].
	Inactive map[string]string `json:"inactive"`
	// Units are for labels. Only a [Raster] crosses the wire in them, and all else in the model's.
	Units display.Units `json:"units"`
	// TrailCycles is how much of a bacterium's past to draw.
	TrailCycles float64 `json:"trailCycles"`
	// Walls are closed outlines, each with the fluid on its left.
	Walls [][]spot `json:"walls"`
	// Enclosure is the lower left and upper right corners of the fluid, or nil if it is open.
	Enclosure *[2]plane.Point `json:"enclosure"`
	// Geometry is the name that [Welcome] gives these walls, or empty.
	Geometry string `json:"geometry"`
}

// Command is a request from the page. Its action reads only the fields that it names.
type Command struct {
	Action Action      `json:"action"`
	Form   Form        `json:"form,omitempty"`
	View   View        `json:"view,omitzero"`
	At     plane.Point `json:"at,omitzero"`
	Speed  float64     `json:"speed,omitzero"`
	Serial int         `json:"serial,omitzero"`
	Edit   Edit        `json:"edit,omitzero"`
}

// Action is what a command asks for.
type Action string

// The actions.
const (
	Play     Action = "play"
	Pause    Action = "pause"
	Step     Action = "step"
	Restart  Action = "restart" // without the dropped bacteria
	SetSpeed Action = "speed"   // to Speed, in cycles a second
	Look     Action = "look"    // through View
	Drop     Action = "drop"    // a bacterium At a point
	Check    Action = "check"   // Form, and change nothing
	Load     Action = "load"    // a new hunt from Form
	Build    Action = "build"   // a new hunt from Form with an Edit, which keeps the drops made at time 0
	Drawn    Action = "drawn"   // the page has dealt with the frames up to Serial
)

// Reply answers a command. A user's mistake is a fault in it and not an HTTP error, which a browser
// would log to its console.
type Reply struct {
	Faults []Fault `json:"faults"`
	// Inactive says why each key of the command's Form, if it had one, has no effect and is ignored.
	Inactive map[string]string `json:"inactive,omitzero"`
}

// Fault is why a command was not carried out, and the scenario key to blame, if any.
type Fault struct {
	Key     string `json:"key"`
	Message string `json:"message"`
}

func replyTo(c Command, err error) Reply {
	reply := Reply{Faults: []Fault{}}
	if c.Form != nil {
		reply.Inactive = c.Form.inactive()
	}
	if faults, ok := errors.AsType[scenario.Faults](err); ok {
		for _, f := range faults {
			reply.Faults = append(reply.Faults, Fault{f.Key, f.Message})
		}
	} else if err != nil {
		reply.Faults = append(reply.Faults, Fault{Message: err.Error()})
	}
	return reply
}
