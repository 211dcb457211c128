// Package codelists puts beside each code its label, from the code lists in one folder.
package codelists

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/gml/gml"
)

// mostRemembered bounds the code spaces, the missing codes and the warnings that are kept, whatever the input has.
const mostRemembered = 10_000

// Folder holds code lists, and reads each when it is first needed. It opens nothing outside its folder,
// and no connection. It is safe for concurrent use.
type Folder struct {
	root *os.Root
	opts []gml.Option

	mu       sync.Mutex
	spaces   map[string]*list           // nil for a code space that has no list
	files    map[string]*gml.Dictionary // nil for a file that cannot be read
	warned   map[string]bool
	warnings []*gml.Error
}

// list is the dictionary of one code space.
type list struct {
	name       string
	dictionary *gml.Dictionary
	labels     map[string]string // of the codes that have been met; "" for one that the list lacks
}

// Open takes the options that the lists are read with, such as limits.
func Open(dir string, opts ...gml.Option) (*Folder, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, fmt.Errorf("the folder of code lists: %w", err)
	}
	return &Folder{root: root, opts: opts, spaces: map[string]*list{}, files: map[string]*gml.Dictionary{}, warned: map[string]bool{}}, nil
}

// Close releases the folder.
func (f *Folder) Close() error { return f.root.Close() }

// Warnings returns one warning for each list that was missing or unreadable, and each code that its list lacked,
// however often and in however many passes they were met.
func (f *Folder) Warnings() []*gml.Error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Clone(f.warnings)
}

func (f *Folder) warn(err error) {
	if !f.warned[err.Error()] && len(f.warnings) < mostRemembered {
		f.warned[err.Error()] = true
		f.warnings = append(f.warnings, &gml.Error{Err: err})
	}
}

// label returns the label of a code in a code space, or "".
func (f *Folder) label(space, code string) string {
	f.mu.Lock()
	defer f.mu.Unlock()
	l, met := f.spaces[space]
	if !met {
		l = f.listFor(space)
	}
	if !met && len(f.spaces) < mostRemembered {
		f.spaces[space] = l
	}
	if l == nil {
		return ""
	}
	label, met := l.labels[code]
	if met {
		return label
	}
	label = l.dictionary.Lookup(code).Label()
	if label == "" {
		f.warn(fmt.Errorf("the code list %q has no single entry for the code %.80q", l.name, code))
	}
	if label != "" || len(l.labels) < mostRemembered {
		l.labels[code] = label
	}
	return label
}

// listFor returns the list that a code space names, or nil. A fragment names a list within a catalogue.
func (f *Folder) listFor(space string) *list {
	location, fragment, _ := strings.Cut(space, "#")
	name, found := f.fileFor(location)
	if !found {
		f.warn(fmt.Errorf("the folder of code lists has none for %.200q", name))
		return nil
	}
	d := f.dictionary(name)
	if d == nil {
		return nil
	}
	if fragment != "" {
		d = d.List(fragment)
		name += "#" + fragment
	}
	if d == nil {
		f.warn(fmt.Errorf("the folder of code lists has none for %.200q", name))
		return nil
	}
	return &list{name: name, dictionary: d, labels: map[string]string{}}
}

// fileFor returns the file for a path, a URL or a URN. If there is none, it returns the last segment.
func (f *Folder) fileFor(location string) (name string, found bool) {
	location, _, _ = strings.Cut(location, "?")
	if plain, err := url.PathUnescape(location); err == nil {
		location = plain
	}
	// As if the folder were the root, above which ".." leads nowhere.
	within := path.Clean("/" + strings.ReplaceAll(location, `\`, "/"))[1:]
	last := within[strings.LastIndexAny(within, "/:")+1:]
	if last == "" {
		return location, false
	}
	for _, name := range [...]string{within, last, last + ".xml", last + ".gml"} {
		// A link that leads outside is found here, and refused when it is opened.
		if info, err := f.root.Lstat(name); err == nil && !info.IsDir() {
			return name, true
		}
	}
	return last, false
}

// dictionary returns what a file holds, or nil.
func (f *Folder) dictionary(name string) *gml.Dictionary {
	d, met := f.files[name]
	if met {
		return d
	}
	d, err := f.read(name)
	if err != nil {
		f.warn(fmt.Errorf("the code list %q cannot be read: %w", name, err))
	}
	f.files[name] = d
	return d
}

func (f *Folder) read(name string) (*gml.Dictionary, error) {
	info, err := f.root.Stat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() { // a pipe would never end
		return nil, errors.New("it is no regular file")
	}
	file, err := f.root.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return gml.ReadDictionary(file, f.opts...)
}
