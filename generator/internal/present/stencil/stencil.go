// Package stencil repeats the work of an html/template at the speed of copying.
//
// Executing a template costs a reflective call for every value that it prints,
// which over tens of thousands of pages is most of a build. A Stencil executes
// the template once for each shape of view, with a marker in place of each
// value, cuts the result at the markers, and from then on only fills the holes.
// Two views have the same shape if the same fields are zero.
//
// That gives the template's own bytes on two conditions: it asks of a field only
// whether it is zero, and a string that it prints in a URL or in CSS needs no
// escaping there. For any other template, use Direct.
package stencil

import (
	"bytes"
	"fmt"
	"html/template"
	"io"
	"maps"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
)

// An Executor writes a view, as a template's Execute method does.
type Executor func(w io.Writer, view any) error

// A Stencil renders views of type V. It is safe for concurrent use.
type Stencil[V any] struct {
	execute Executor
	direct  bool
	cuts    atomic.Pointer[map[shape]*cut] // replaced, never changed, so that reading needs no lock
}

// A shape has a bit for each field of a view, set if the field is not zero.
type shape [2]uint64

// A cut is a template's output with a hole after each piece but the last.
type cut struct {
	pieces []string
	holes  []int // the number of the field that fills each
}

// New makes a Stencil. V may hold up to 100 strings, ints and bools, in nested
// structs and arrays too. Strings of type template.HTML are written as they are.
func New[V any](execute Executor) *Stencil[V] {
	if n := len(leaves(reflect.ValueOf(new(V)).Elem(), nil)); n > mostFields {
		panic(fmt.Sprintf("stencil: %v has %d fields", reflect.TypeFor[V](), n))
	}
	s := &Stencil[V]{execute: execute}
	s.cuts.Store(&map[shape]*cut{})
	return s
}

// Direct makes a Stencil that executes its template every time.
func Direct[V any](execute Executor) *Stencil[V] { return &Stencil[V]{execute: execute, direct: true} }

const mostFields = 100

var htmlType = reflect.TypeFor[template.HTML]()

// Write renders each view to w, one after another.
func (s *Stencil[V]) Write(w *bytes.Buffer, views ...V) error {
	fields := make([]reflect.Value, 0, mostFields)
	for i := range views {
		if s.direct {
			if err := s.execute(w, &views[i]); err != nil {
				return err
			}
			continue
		}
		fields = leaves(reflect.ValueOf(&views[i]).Elem(), fields[:0])
		c, err := s.cutFor(shapeOf(fields))
		if err != nil {
			return err
		}
		for k, hole := range c.holes {
			w.WriteString(c.pieces[k])
			switch field := fields[hole]; {
			case field.Kind() == reflect.Int:
				w.Write(strconv.AppendInt(w.AvailableBuffer(), field.Int(), 10))
			case field.Type() == htmlType:
				w.WriteString(field.String())
			default:
				w.WriteString(escaper.Replace(field.String()))
			}
		}
		w.WriteString(c.pieces[len(c.holes)])
	}
	return nil
}

// escaper does what html/template does to text and to quoted attributes.
var escaper = strings.NewReplacer("\x00", "\uFFFD", `"`, "&#34;", "&", "&amp;", "'", "&#39;", "+", "&#43;", "<", "&lt;", ">", "&gt;")

// leaves appends the fields of v, with those of its structs and arrays in their place.
func leaves(v reflect.Value, all []reflect.Value) []reflect.Value {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() { //nolint:modernize // Value.Fields would also build each StructField, at many times the cost.
			all = leaves(v.Field(i), all)
		}
	case reflect.Array:
		for i := range v.Len() {
			all = leaves(v.Index(i), all)
		}
	case reflect.String, reflect.Int, reflect.Bool:
		all = append(all, v)
	default:
		panic("stencil: a view cannot hold a " + v.Type().String())
	}
	return all
}

func shapeOf(fields []reflect.Value) (s shape) {
	for i, field := range fields {
		if !field.IsZero() {
			s[i/64] |= 1 << (i % 64)
		}
	}
	return s
}

// A marker is a number, so that it can stand for an int and passes every escaper
// untouched. Its last two digits are the number of its field.
const firstMarker = 1_739_284_600

var markers = regexp.MustCompile(`17392846(\d\d)`)

func (s *Stencil[V]) cutFor(of shape) (*cut, error) {
	if c := (*s.cuts.Load())[of]; c != nil {
		return c, nil
	}
	marked := new(V)
	for i, field := range leaves(reflect.ValueOf(marked).Elem(), nil) {
		switch {
		case of[i/64]&(1<<(i%64)) == 0:
		case field.Kind() == reflect.Bool:
			field.SetBool(true)
		case field.Kind() == reflect.Int:
			field.SetInt(int64(firstMarker + i))
		default:
			field.SetString(strconv.Itoa(firstMarker + i))
		}
	}
	var output strings.Builder
	if err := s.execute(&output, marked); err != nil {
		return nil, err
	}
	c := &cut{pieces: markers.Split(output.String(), -1)}
	for _, marker := range markers.FindAllStringSubmatch(output.String(), -1) {
		field, _ := strconv.Atoi(marker[1])
		c.holes = append(c.holes, field)
	}
	// If two goroutines add a cut at once, one is lost and is made again when next needed.
	cuts := maps.Clone(*s.cuts.Load())
	cuts[of] = c
	s.cuts.Store(&cuts)
	return c, nil
}
