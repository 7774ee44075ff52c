package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/protocol"
	"github.com/germlib/germ/internal/run/fault"
)

const completionHelp = `germ completion: write a completion script for bash, zsh or fish.

Example:
  source <(germ completion bash)      # in ~/.bashrc
  source <(germ completion zsh)       # in ~/.zshrc, after compinit
  germ completion fish | source       # in ~/.config/fish/config.fish
`

func (c *command) printCompletion(args []string) error {
	switch strings.Join(args, " ") {
	case "bash":
		return c.print(bashCompletion())
	case "zsh":
		return c.print("autoload -U +X bashcompinit && bashcompinit\n" + bashCompletion())
	case "fish":
		return c.print(fishCompletion())
	case "--help", "-h":
		return c.print(completionHelp)
	}
	return fault.New(fault.Invalid, "germ completion takes bash, zsh or fish")
}

// flaggedCommands returns the names of the commands that have flags.
func flaggedCommands() (names []string) {
	for _, o := range protocol.Ops() {
		names = append(names, o.Name)
	}
	return append(names, "batch")
}

// partNames returns what may follow --show in a command.
func partNames(command string) string {
	var names []string
	if o := protocol.Find(command); o != nil {
		for _, p := range o.Parts() {
			names = append(names, p.Name)
		}
	}
	return strings.Join(names, " ")
}

func bashCompletion() string {
	var names []string
	for _, o := range subcommands() {
		names = append(names, o.Name)
	}
	var cases strings.Builder
	for _, name := range flaggedCommands() {
		var words []string
		for _, f := range flagsOf(protocol.Find(name)) {
			words = append(words, "--"+f.name)
		}
		fmt.Fprintf(&cases, "    *:%s:-*) words='%s' ;;\n", name, strings.Join(words, " "))
		if parts := partNames(name); parts != "" {
			fmt.Fprintf(&cases, "    *:%s:*) [[ ${COMP_WORDS[COMP_CWORD-1]} == --show ]] && words='%s' ;;\n", name, parts)
		}
	}
	return `_germ() {
  local word=${COMP_WORDS[COMP_CWORD]} words=
  case $COMP_CWORD:${COMP_WORDS[1]}:$word in
    1:*) words='` + strings.Join(slices.Concat(names, []string{"--help", "--version"}), " ") + `' ;;
    *:completion:*) words='bash zsh fish' ;;
` + cases.String() + `  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _germ germ
`
}

func fishCompletion() string {
	var script strings.Builder
	for _, o := range subcommands() {
		fmt.Fprintf(&script, "complete -c germ -f -n __fish_use_subcommand -a %s -d %s\n", o.Name, shellQuote(o.Summary))
	}
	script.WriteString("complete -c germ -f -n '__fish_seen_subcommand_from completion' -a 'bash zsh fish'\n")
	for _, name := range flaggedCommands() {
		for _, f := range flagsOf(protocol.Find(name)) {
			fmt.Fprintf(&script, "complete -c germ -n '__fish_seen_subcommand_from %s' -l %s -d %s", name, f.name, shellQuote(strings.TrimSuffix(f.usage, required)))
			if f.name == "show" {
				script.WriteString(" -x -a " + shellQuote(partNames(name)))
			} else if f.value != "" {
				script.WriteString(" -r")
			}
			script.WriteString("\n")
		}
	}
	return script.String()
}
