// Package serve is the page of overlap serve: a server on this computer alone, and the files that
// it sends to the browser. Package session answers the page's questions, and form makes its controls.
package serve

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/serve/session"
)

// Server is a page that is ready to be served.
type Server struct {
	listener net.Listener
	token    string
	session  *session.Session
	requests chan struct{} // has an element for each question that is being answered
}

// Listen takes a port on the loopback interface, or any that is free if it is 0.
func Listen(s *session.Session, port int) (*Server, error) {
	listener, err := net.Listen("tcp4", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, fault.At(fault.Place{File: "--port"}, "Give another port, from 1024 to 65535, or leave it out to take a free one.", "cannot listen on port %d: %v", port, err)
	}
	return &Server{listener: listener, token: rand.Text(), session: s, requests: make(chan struct{}, mostRequests)}, nil
}

// Address returns that of the page, with its token.
func (s *Server) Address() string {
	return fmt.Sprintf("http://%s/?token=%s", s.listener.Addr(), s.token)
}

// Serve answers requests until the context ends.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{
		Handler: s.guard(s.routes()), BaseContext: func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 10 * time.Minute, MaxHeaderBytes: mostHeaderBytes,
	}
	stop := context.AfterFunc(ctx, func() { _ = server.Close() }) // it can only fail to close what is closed
	defer stop()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
