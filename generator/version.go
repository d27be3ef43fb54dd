package generator

import "runtime/debug"

const modulePath = "github.com/noiratlas/noiratlas"

// Version is the version of this module in the running program, or "devel".
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if module.Path == modulePath && module.Version != "" && module.Version != "(devel)" {
				return module.Version
			}
		}
	}
	return "devel"
}
