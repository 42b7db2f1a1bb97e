package serve_test

import (
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/serve/session"
)

func TestOnlyThePageItselfIsLetIn(t *testing.T) {
	address := start(t, session.Options{Scenario: "fk3-tax"})
	parsed, err := url.Parse(address)
	must(t, err)
	if parsed.Hostname() != "127.0.0.1" {
		t.Fatalf("the page is served at %s", address)
	}
	own := "http://" + parsed.Host
	token := parsed.Query().Get("token")
	offers := "/" + token + "/offers"
	large := `{"state": {"scenario": "` + strings.Repeat("x", 200_000) + `"}}`
	for _, c := range []struct {
		name, path, origin, host string
		body                     io.Reader
		want                     int
	}{
		{name: "the page", path: "/?token=" + token, want: http.StatusOK},
		{name: "its script", path: "/" + token + "/main.js", want: http.StatusOK},
		{name: "its question", path: offers, origin: own, body: strings.NewReader("{}"), want: http.StatusOK},
		{name: "the page as localhost", path: "/?token=" + token, host: "localhost:" + parsed.Port(), want: http.StatusOK},

		{name: "a foreign Origin", path: offers, origin: "https://example.invalid", body: strings.NewReader("{}"), want: http.StatusForbidden},
		{name: "an Origin on another port", path: offers, origin: "http://127.0.0.1:1", body: strings.NewReader("{}"), want: http.StatusForbidden},
		{name: "a hidden Origin", path: offers, origin: "null", body: strings.NewReader("{}"), want: http.StatusForbidden},
		{name: "a wrong Host", path: "/?token=" + token, host: "example.invalid:" + parsed.Port(), want: http.StatusForbidden},
		{name: "a Host without the port", path: "/?token=" + token, host: "127.0.0.1", want: http.StatusForbidden},
		{name: "the page without a token", path: "/", want: http.StatusForbidden},
		{name: "the page with a wrong token", path: "/?token=" + strings.ToLower(token), want: http.StatusForbidden},
		{name: "a script without a token", path: "/main.js", want: http.StatusForbidden},
		{name: "a question without a token", path: "/none/offers", body: strings.NewReader("{}"), want: http.StatusForbidden},
		{name: "an oversized request", path: offers, body: strings.NewReader(large), want: http.StatusRequestEntityTooLarge},
		{name: "one of no stated length", path: offers, body: io.MultiReader(strings.NewReader(large)), want: http.StatusRequestEntityTooLarge},
		{name: "an oversized address", path: "/?token=" + token + "&x=" + strings.Repeat("x", 50_000), want: http.StatusRequestHeaderFieldsTooLarge},
		{name: "a request that is not JSON", path: offers, body: strings.NewReader("{"), want: http.StatusBadRequest},
		{name: "a file that is no part of the page", path: "/" + token + "/serve.go", want: http.StatusNotFound},
	} {
		method := http.MethodGet
		if c.body != nil {
			method = http.MethodPost
		}
		r, err := http.NewRequestWithContext(t.Context(), method, own+c.path, c.body)
		must(t, err)
		r.Host = c.host
		if c.origin != "" {
			r.Header.Set("Origin", c.origin)
		}
		response, err := http.DefaultClient.Do(r)
		must(t, err)
		body, _ := io.ReadAll(response.Body) // the server may hang up on what it refuses
		must(t, response.Body.Close())
		if response.StatusCode != c.want || c.want != http.StatusOK && strings.Contains(string(body), token) {
			t.Errorf("%s: status %d, want %d: %.200s", c.name, response.StatusCode, c.want, body)
		}
	}
}
