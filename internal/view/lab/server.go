package lab

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"time"

	"github.com/amoeba/amoeba/examples"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

//go:embed web
var web embed.FS

// Server is the lab.
type Server struct {
	first    scenario.Scenario
	presets  []Preset
	page     fs.FS
	sessions sessions
}

// New makes a lab whose pages open on a scenario. If that is invalid or too heavy to watch, the
// error is an [scenario.Faults].
func New(first scenario.Scenario) (*Server, error) {
	if err := first.Validate(); err != nil {
		return nil, err
	}
	if err := checkLimits(first); err != nil {
		return nil, err
	}
	if err := engine.Check(first); err != nil {
		return nil, err
	}
	presets, err := readPresets(examples.Scenarios())
	if err != nil {
		return nil, err
	}
	page, err := fs.Sub(web, "web")
	return &Server{first: first, presets: presets, page: page}, err
}

// Serve answers until the context ends. The page's files, which are the same in every lab, need no token.
func (s *Server) Serve(ctx context.Context, listener net.Listener, access Access) error {
	routes := http.NewServeMux()
	routes.Handle("GET /", http.FileServerFS(s.page))
	routes.HandleFunc("POST /sessions", access.withToken(s.stream))
	routes.HandleFunc("POST /sessions/{id}", access.withToken(s.command))
	routes.HandleFunc("GET /sessions/{id}/scenario.toml", access.withToken(s.download))
	server := &http.Server{Handler: access.guard(access.withoutPrefix(routes)), ReadTimeout: 30 * time.Second, MaxHeaderBytes: 64 << 10}

	// Streams never fall idle, so a graceful shutdown would only wait.
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) stream(w http.ResponseWriter, r *http.Request) {
	// Until the body has been read, net/http does not notice a closed connection.
	if _, err := io.Copy(io.Discard, r.Body); err != nil {
		refuseBody(w, err)
		return
	}
	session := s.sessions.open()
	if session == nil {
		http.Error(w, fmt.Sprintf("The lab already runs %d hunts. Close one of their pages, and reload this one.", maxSessions), http.StatusServiceUnavailable)
		return
	}
	defer s.sessions.close(session)
	p, err := newPlayer(s.first)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}

	out := newMessageStream(w, r)
	heartbeat := time.NewTicker(heartbeatPeriod)
	defer heartbeat.Stop()
	if out.send(Message{Welcome: &Welcome{session.id, inputs(), s.presets, geometryNames()}}) == nil {
		session.run(r.Context(), p, out, heartbeat.C)
	}
}

func (s *Server) command(w http.ResponseWriter, r *http.Request) {
	var c Command
	if err := json.NewDecoder(r.Body).Decode(&c); err != nil {
		refuseBody(w, err)
		return
	}
	var reply Reply
	if s.withPlayer(w, r, func(p *player) { reply = replyTo(c, p.obey(c)) }) {
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(reply) // It fails only when nobody is left to tell.
	}
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) {
	var file []byte
	if s.withPlayer(w, r, func(p *player) { file = p.hunt.Scenario().TOML() }) {
		w.Header().Set("Content-Type", "application/toml")
		w.Header().Set("Content-Disposition", `attachment; filename="hunt.toml"`)
		_, _ = w.Write(file) // It fails only when nobody is left to tell.
	}
}

// withPlayer runs a task in the session that the request names, or answers that there is none.
func (s *Server) withPlayer(w http.ResponseWriter, r *http.Request, task func(*player)) bool {
	session := s.sessions.find(r.PathValue("id"))
	if session == nil || !session.do(r.Context(), task) {
		http.Error(w, "This hunt has stopped. Reload the page.", http.StatusNotFound)
		return false
	}
	return true
}

func refuseBody(w http.ResponseWriter, err error) {
	if errors.As(err, new(*http.MaxBytesError)) {
		http.Error(w, fmt.Sprintf("The lab takes requests of up to %d KiB; use amoeba run for a longer scenario.", maxRequestBytes>>10), http.StatusRequestEntityTooLarge)
		return
	}
	http.Error(w, "The request cannot be read: "+err.Error(), http.StatusBadRequest)
}
