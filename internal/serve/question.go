package serve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/serve/session"
)

// line is one line of a reply: any number say what is being done, and the last has the result or the problem.
type line[T any] struct {
	Progress string   `json:"progress,omitempty"`
	Problem  *problem `json:"problem,omitempty"`
	Result   *T       `json:"result,omitempty"`
}

// problem is why there is no result.
type problem struct {
	Message    string `json:"message"`
	Key        string `json:"key,omitempty"` // of the control that it belongs to, if that is known
	Assumption bool   `json:"assumption,omitempty"`
}

// question serves one kind of question. Its work ends when the browser drops the request, as it does at the next move.
func question[T any](s *Server, answer func(context.Context, request, session.Progress) (T, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case s.requests <- struct{}{}:
			defer func() { <-s.requests }()
		default:
			http.Error(w, "Too many requests are waiting.", http.StatusTooManyRequests)
			return
		}
		asked, ok := readRequest(w, r)
		if !ok {
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), mostTime)
		defer cancel()
		w.Header().Set("Content-Type", "application/x-ndjson")
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		result, err := answer(ctx, asked, func(step string) {
			if encoder.Encode(line[T]{Progress: step}) == nil {
				_ = http.NewResponseController(w).Flush() // if it fails, so does the context
			}
		})
		if err == nil {
			err = encoder.Encode(line[T]{Result: &result})
		}
		if err != nil {
			_ = encoder.Encode(line[T]{Problem: explain(err)}) // a browser that has gone needs no answer
		}
	})
}

// readRequest reads the body to its end, after which the server notices if the browser drops the request.
func readRequest(w http.ResponseWriter, r *http.Request) (asked request, ok bool) {
	body, err := io.ReadAll(r.Body)
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		http.Error(w, "The request is too large.", http.StatusRequestEntityTooLarge)
		return asked, false
	}
	if err == nil {
		err = json.Unmarshal(body, &asked)
	}
	if err != nil {
		http.Error(w, "The request cannot be read. Open the address that overlap serve printed. "+err.Error(), http.StatusBadRequest)
	}
	return asked, err == nil
}

func explain(err error) *problem {
	if errors.Is(err, context.DeadlineExceeded) {
		return &problem{Message: fmt.Sprintf("the page gives up on a solve after %.0f minutes\n  Solve it with overlap run.", mostTime.Minutes())}
	}
	p := &problem{Message: err.Error()}
	if mistake, ok := errors.AsType[*form.Mistake](err); ok {
		p.Key = mistake.Key
		p.Assumption = mistake.Assumption
	}
	return p
}
