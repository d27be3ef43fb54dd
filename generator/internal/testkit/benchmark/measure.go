//go:build linux

package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// A bench gathers measurements by name. After its first error it runs nothing more.
type bench struct {
	shared, work, python string
	samples              map[string][]float64
	err                  error
}

func (b *bench) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *bench) record(name string, value float64) { b.samples[name] = append(b.samples[name], value) }

func (b *bench) at(names ...string) string { return filepath.Join(b.work, filepath.Join(names...)) }

// fresh removes a path in the work folder, and returns it.
func (b *bench) fresh(names ...string) string {
	b.check(os.RemoveAll(b.at(names...)))
	return b.at(names...)
}

// run returns a program's output. Given a name, it records the wall time and the peak memory.
func (b *bench) run(name, program string, args ...string) []byte {
	if b.err != nil {
		return nil
	}
	syscall.Sync() // so that one run does not pay for another's files
	var messages bytes.Buffer
	command := exec.Command(program, args...)
	command.Stderr = &messages
	start := time.Now()
	output, err := command.Output()
	seconds := time.Since(start).Seconds()
	if err != nil {
		b.check(fmt.Errorf("%s: %w\n%s", command, err, &messages))
	} else if name != "" {
		megabytes := float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
		b.record(name, seconds)
		b.record(name+" MB", megabytes)
		log.Printf("  %-18s %6.2f s %6.0f MB", name, seconds, megabytes)
	}
	return output
}

func (b *bench) weighSite(name string) {
	var files, pages, size float64
	b.check(filepath.Walk(b.at("site"), func(path string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			files, size = files+1, size+float64(info.Size())
			if filepath.Ext(path) == ".html" {
				pages++
			}
		}
		return err
	}))
	b.record(name+" files", files)
	b.record(name+" pages", pages)
	b.record(name+" MB", size/1e6)
}
