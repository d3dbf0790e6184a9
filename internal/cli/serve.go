package cli

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
)

// serveProtocol goes up when a client of the one before would break. New fields leave it as it is.
const serveProtocol = 1

func serveCommand() *cobra.Command {
	var sets []string
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Let another program steer a hunt, stroke by stroke",
		Long: `Let another program steer a hunt, stroke by stroke.

Requests and replies are JSON objects, one a line, on standard input and output. The first line out
has the protocol's version and what the cell senses. The command ends when its input does.

  {"do":"step","headings":[90]}   run one stroke, with an exact heading in degrees for each cell
  {"do":"result"}                 sum up the hunt so far, as amoeba run --json does

A client can start any command as amoeba child PID COMMAND..., which stops if its parent, the process
PID, dies. @FILE in place of the command reads it from a JSON array.`,
		Example: `  echo '{"do":"step","headings":[90]}' | amoeba serve --set seed=7`,
		Args:    atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			path, err := inputPath(args, record.ScenarioFile)
			if err != nil {
				return err
			}
			sc, err := loadScenario(cmd.ErrOrStderr(), path, sets)
			if err != nil {
				return err
			}
			hunt, err := newSteeredHunt(sc)
			if err != nil {
				return err
			}
			warn(cmd.ErrOrStderr(), hunt.sim.Warnings())
			return hunt.serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
	declareSet(cmd, &sets)
	return cmd
}

type serveRequest struct {
	Do       string     `json:"do"`
	Headings []*float64 `json:"headings"` // pointers, or null would be read as 0
}

type serveReply struct {
	Protocol int            `json:"protocol"`
	Senses   *huntSenses    `json:"senses,omitempty"`
	Result   *engine.Result `json:"result,omitempty"`
	Error    string         `json:"error,omitempty"`
}

type huntSenses struct {
	Time      float64      `json:"time"`
	Done      bool         `json:"done"`
	Caught    int          `json:"caught"`
	Threshold float64      `json:"threshold"`
	Cells     []cellSenses `json:"cells"`
}

// cellSenses has the meanings of [engine.CellSenses].
type cellSenses struct {
	Position engine.Point `json:"position"`
	Heading  float64      `json:"heading"`
	Bound    []float64    `json:"bound"`
	Angles   []float64    `json:"angles"`
}

// steeredHunt has a steering rule that takes its headings from a client.
type steeredHunt struct {
	sim       *engine.Simulation
	cells     []engine.Amoeba
	threshold float64
	headings  []*float64 // not yet taken; the cells ask in order
}

func newSteeredHunt(sc scenario.Scenario) (*steeredHunt, error) {
	h := &steeredHunt{threshold: sc.Receptors.Threshold}
	sim, err := new(engine.Cache).New(sc, engine.Rules{Steering: func(engine.CellSenses) float64 {
		heading := *h.headings[0]
		h.headings = h.headings[1:]
		return heading
	}})
	if err != nil {
		return nil, err
	}
	h.sim, h.cells = sim, sim.Cells(nil)
	return h, nil
}

func (h *steeredHunt) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	const longestLine = 1 << 20
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, longestLine)
	reply := serveReply{Senses: h.senses()}
	for {
		reply.Protocol = serveProtocol
		if err := printJSON(out, reply); err != nil {
			return err
		}
		if !lines.Scan() {
			if errors.Is(lines.Err(), bufio.ErrTooLong) {
				return badInput("a request is over %d bytes long; end each with a new line", longestLine)
			}
			return lines.Err()
		}
		var err error
		if reply, err = h.answer(ctx, lines.Bytes()); errors.As(err, new(inputError)) {
			reply.Error = err.Error()
		} else if err != nil {
			return err
		}
	}
}

// answer leaves the hunt as it was if the request is bad input.
func (h *steeredHunt) answer(ctx context.Context, line []byte) (serveReply, error) {
	const allowed = `allowed: {"do":"step","headings":[DEGREES]} or {"do":"result"}, one a line`
	var request serveRequest
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&request); err != nil {
		return serveReply{}, badInput("cannot read the request (%v); %s", err, allowed)
	}
	switch alone := len(bytes.TrimSpace(line[decoder.InputOffset():])) == 0; {
	case alone && request.Do == "step":
		if err := h.stroke(ctx, request.Headings); err != nil {
			return serveReply{}, err
		}
		return serveReply{Senses: h.senses()}, nil
	case alone && request.Do == "result" && request.Headings == nil:
		return serveReply{Result: new(h.sim.Result())}, nil
	}
	return serveReply{}, badInput("unknown request; %s", allowed)
}

func (h *steeredHunt) stroke(ctx context.Context, headings []*float64) error {
	if h.sim.Done() {
		return badInput("the hunt ended at time %s, with the outcome %s; start another", timeText(h.sim.Time()), h.sim.Result().Outcome)
	}
	if len(headings) != len(h.cells) {
		return badInput("got %s for %s; give one for each cell", count(len(headings), "heading"), count(len(h.cells), "cell"))
	}
	for _, heading := range headings {
		if heading == nil {
			return badInput("a heading is null; it must be a finite angle in degrees")
		}
	}
	h.headings = headings
	for cycle := h.sim.Cycle(); h.sim.Cycle() == cycle && !h.sim.Done(); h.sim.Step() {
		if ctx.Err() != nil {
			return fmt.Errorf("interrupted at time %s", timeText(h.sim.Time()))
		}
	}
	return h.sim.Err()
}

func (h *steeredHunt) senses() *huntSenses {
	senses := huntSenses{Time: h.sim.Time(), Done: h.sim.Done(), Threshold: h.threshold}
	for _, event := range h.sim.Events() {
		if event.Outcome == engine.Caught {
			senses.Caught++
		}
	}
	for _, cell := range h.cells {
		state, bound := cell.State(), cell.Occupancy(nil)
		angles := make([]float64, len(bound))
		for site := range angles {
			angles[site] = cell.SiteAngle(site)
		}
		senses.Cells = append(senses.Cells, cellSenses{state.Position, state.Heading, bound, angles})
	}
	return &senses
}
