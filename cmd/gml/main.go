// Gml converts, describes and validates documents in the Geography Markup Language. Run "gml help" for its use.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
	"github.com/gml/gml/cmd/gml/internal/report"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// The exit statuses.
const (
	exitFailure = 1
	exitUsage   = 2
)

// app is the surroundings of one run.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	temps          safefile.Temps
	running        bool // the arguments were accepted
}

// usageError is a fault in the arguments that shows only once they are put together.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported ends a run whose faults have been printed.
var errReported = errors.New("reported")

var ballast []byte //nolint:unused // see main

func main() {
	// The live heap is a few megabytes as a rule, so at the default the collector would hardly pause between
	// cycles. Ballast that is never touched costs no memory, and spaces the cycles out, while a low percentage
	// keeps the peak near what one huge feature needs.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
		ballast = make([]byte, 12<<20)
	}
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	a.temps.RemoveOnSignal()
	os.Exit(a.run(os.Args[1:]))
}

func (a *app) run(args []string) int {
	defer a.temps.RemoveAll()
	root := a.command()
	root.SetArgs(args)
	command, err := root.ExecuteC()
	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE) && !isReadError(err):
		return 0
	case errors.Is(err, errReported):
		return exitFailure
	case misused || !a.running:
		for line := range strings.Lines("gml: " + strings.TrimSpace(err.Error())) { // cobra's suggestions take several
			fmt.Fprintln(a.stderr, report.Plain(strings.Join(strings.Fields(line), " ")))
		}
		fmt.Fprintf(a.stderr, "Run '%s --help' for usage.\n", command.CommandPath())
		return exitUsage
	}
	report.Printf(a.stderr, "%v", err)
	return exitFailure
}

func (a *app) command() *cobra.Command {
	root := &cobra.Command{
		Use:   "gml",
		Short: "Convert, describe and validate GML 1.0, 2 and 3",
		Long: `Convert, describe and validate documents in the Geography Markup Language:
GML 1.0 (Profiles 1, 2 and 3), GML 2, GML 3.1 and GML 3.2.

The input is files, folders and archives (.gz, .zip, .tar), which are read as one,
or standard input for "-" or no name.
The exit status is 0 for success, 1 for bad input or failed I/O, and 2 for wrong usage.`,
		Example: `  gml info roads.gml
  gml convert roads.gml -o roads.geojson
  gml validate roads.gml`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(*cobra.Command, []string) error {
			return usagef("name a command: convert, info, validate or schema")
		},
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.AddCommand(a.convertCommand(), a.infoCommand(), a.validateCommand(), a.schemaCommand())
	return root
}

// reading makes a command that reads its arguments as one input.
func (a *app) reading(command *cobra.Command, run func(in *input) error) *cobra.Command {
	flags := addReadFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		a.running = true
		if len(args) == 0 && isTerminal(a.stdin) {
			return usagef(`name a file, or "-" for standard input`)
		}
		flags.schemaGiven = command.Flags().Changed("schema")
		in := &input{app: a, flags: flags, files: []string{"-"}, report: report.New(a.stderr), typeProperty: feature.TypeKey}
		if len(args) > 0 {
			in.files = args
		}
		defer in.close()
		return run(in)
	}
	return command
}

// create returns the output of this name, which is standard output for "" and "-".
func (a *app) create(name string) (*safefile.Output, error) {
	if name == "" || name == "-" {
		return safefile.Stream(a.stdout, "standard output"), nil
	}
	return a.temps.Create(name)
}

// prepare writes the files of a schema, to be committed.
func (a *app) prepare(files []gml.SchemaFile) ([]*safefile.Output, error) {
	var outputs []*safefile.Output
	for _, f := range files {
		o, err := a.create(f.Name)
		if err != nil {
			return nil, err
		}
		if _, err := o.Write(f.Data); err != nil {
			return nil, o.Failed(err)
		}
		outputs = append(outputs, o)
	}
	return outputs, nil
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
