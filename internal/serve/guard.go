package serve

import (
	"crypto/subtle"
	"net"
	"net/http"
	"strings"
	"time"
)

// The limits of one request, and of all together.
const (
	mostHeaderBytes = 32 << 10
	mostBodyBytes   = 128 << 10
	mostTime        = time.Hour
	mostRequests    = 64 // far more than a browser sends at once
)

const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard lets through only what the page itself asks. Another site in the same browser fails on Origin,
// one that points its own name at this computer on Host, and another user of the computer on the token.
func (s *Server) guard(next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		origin := r.Header.Get("Origin")
		switch {
		case !isLocal(r.Host, port):
			http.Error(w, "This is not the host that overlap serve printed.", http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host:
			http.Error(w, "Requests from other sites are refused.", http.StatusForbidden)
		case subtle.ConstantTimeCompare([]byte(tokenOf(r)), []byte(s.token)) != 1:
			http.Error(w, "The token is missing, or is that of an earlier start. Open the whole address that overlap serve printed.", http.StatusForbidden)
		case r.ContentLength > mostBodyBytes:
			http.Error(w, "The request is too large.", http.StatusRequestEntityTooLarge)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, mostBodyBytes)
			next.ServeHTTP(w, r)
		}
	})
}

func isLocal(host, port string) bool {
	name, given, found := strings.Cut(host, ":")
	return (name == "127.0.0.1" || name == "localhost") && (given == port || !found && port == "80")
}

// tokenOf returns the token in the page's query. All else has it as the first part of its path, which
// the page's modules pass on when they import one another.
func tokenOf(r *http.Request) string {
	if r.URL.Path == "/" {
		return r.URL.Query().Get("token")
	}
	token, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	return token
}
