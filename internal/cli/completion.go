package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/scenario"
)

// addCompletion teaches the shell the presets, reforms and keys, in every command that takes a SCENARIO.
// Where none of them fits what is typed, it offers files.
func addCompletion(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		if !strings.Contains(cmd.Use, "SCENARIO") {
			continue
		}
		cmd.ValidArgsFunction = completeScenario
		for flag, complete := range map[string]cobra.CompletionFunc{
			"reform": completeReform, "set": completeKey, "vary": completeKey, "vary-baseline": completeKey,
		} {
			_ = cmd.RegisterFlagCompletionFunc(flag, complete) // fails only where the command lacks the flag
		}
	}
}

func completeScenario(_ *cobra.Command, args []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	for _, preset := range scenario.Presets() {
		if strings.HasPrefix(preset.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(preset.Name, preset.Title))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeReform(_ *cobra.Command, args []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, preset := range scenario.Presets() {
		for _, reform := range preset.Reforms {
			if len(args) > 0 && args[0] == preset.Name && strings.HasPrefix(reform.Name, typed) {
				names = append(names, cobra.CompletionWithDesc(reform.Name, reform.Title))
			}
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeKey(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, key := range scenario.Keys() {
		if strings.HasPrefix(key.Key, typed) && key.Type != "tables" && !strings.Contains(key.Key, "*") {
			names = append(names, key.Key+"=")
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
