package cli

import (
	"fmt"
	"io"

	"github.com/cli/browser"
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/serve"
	"github.com/overlap/overlap/internal/serve/session"
)

func serveCommand(o *options) *cobra.Command {
	var (
		port      int
		noBrowser bool
	)
	cmd := &cobra.Command{
		Use:   "serve [SCENARIO]",
		Short: "Open a page on which you build a reform with sliders, and see it solved",
		Long: `Open a page on which you build a reform with sliders, and see it solved.

The page is served to this computer alone, at the address that is printed, until you press Ctrl-C.
Without SCENARIO it offers the presets. The first --reform is on the page when it opens, and any others are pinned.`,
		Example: `  overlap serve
  overlap serve sweden --reform retire-at-68
  overlap serve my-country/scenario.toml --port 8080 --no-browser`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return arguments("SCENARIO")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			asked := session.Options{Sets: o.sets, Reforms: o.reforms, Threads: o.threads, Version: version()}
			if len(args) > 0 {
				asked.Scenario = args[0]
			}
			opened, warnings, err := session.Open(asked)
			if err != nil {
				return err
			}
			server, err := serve.Listen(opened, port)
			if err != nil {
				return err
			}
			fmt.Fprintln(o.stdout, server.Address())
			o.warn(warnings...)
			fmt.Fprintln(o.progress(), "The page is served at that address until you press Ctrl-C.")
			if !noBrowser {
				go o.openBrowser(server.Address()) // some browsers do not return until they are closed
			}
			return server.Serve(cmd.Context())
		},
	}
	cmd.Flags().IntVar(&port, "port", 0, "listen on port `N` (default any that is free)")
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "only print the address")
	return o.flags(cmd, reformFlag, setFlag, threadsFlag, quietFlag)
}

func (o *options) openBrowser(address string) {
	browser.Stdout = io.Discard
	browser.Stderr = io.Discard
	if err := browser.OpenURL(address); err != nil {
		o.warn("no browser could be opened (" + err.Error() + "). Paste the address into one.")
	}
}
