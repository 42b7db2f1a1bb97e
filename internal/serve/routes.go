package serve

import (
	"cmp"
	"context"
	"embed"
	"io"
	"net/http"
	"path"
	"strings"

	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/serve/session"
)

//go:embed assets/*.js assets/*.css
var assets embed.FS

//go:embed assets/index.html
var index string

// request is the body of every question. Each reads the parts that it needs.
type request struct {
	State  session.State   `json:"state"`
	Person *session.Person `json:"person"`
	Goal   session.Goal    `json:"goal"`
	Wanted session.Wanted  `json:"wanted"`
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		send(w, "text/html", strings.ReplaceAll(index, "TOKEN", s.token))
	})
	mux.HandleFunc("GET /{token}/report.css", func(w http.ResponseWriter, _ *http.Request) { send(w, "text/css", page.StyleSheet) })
	mux.HandleFunc("GET /{token}/{asset}", sendAsset)
	mux.Handle("POST /{token}/offers", question(s, func(context.Context, request, session.Progress) ([]session.Offer, error) {
		return s.session.Offers()
	}))
	mux.Handle("POST /{token}/opening", question(s, func(_ context.Context, r request, _ session.Progress) (session.Opening, error) {
		return s.session.Opening(r.State.Scenario)
	}))
	mux.Handle("POST /{token}/controls", question(s, func(_ context.Context, r request, _ session.Progress) ([]*form.Control, error) {
		return s.session.Controls(r.State)
	}))
	mux.Handle("POST /{token}/answer", question(s, func(ctx context.Context, r request, p session.Progress) (*session.Answer, error) {
		return s.session.Answer(ctx, r.State, p)
	}))
	mux.Handle("POST /{token}/life", question(s, func(ctx context.Context, r request, p session.Progress) (session.Life, error) {
		return s.session.Life(ctx, r.State, *cmp.Or(r.Person, new(session.Person)), p)
	}))
	mux.Handle("POST /{token}/solve-for", question(s, func(ctx context.Context, r request, p session.Progress) (form.Change, error) {
		return s.session.SolveFor(ctx, r.State, r.Goal, p)
	}))
	mux.Handle("POST /{token}/download", question(s, func(ctx context.Context, r request, p session.Progress) (session.Download, error) {
		return s.session.Download(ctx, r.State, r.Wanted, r.Person, p)
	}))
	return mux
}

func sendAsset(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("asset")
	content, err := assets.ReadFile("assets/" + name)
	switch {
	case err != nil:
		http.NotFound(w, r)
	case path.Ext(name) == ".js": // the system's own table of types may call it plain text, which a browser will not run
		send(w, "text/javascript", string(content))
	default:
		send(w, "text/css", string(content))
	}
}

func send(w http.ResponseWriter, kind, content string) {
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	_, _ = io.WriteString(w, content) // a browser that has gone needs no answer
}
