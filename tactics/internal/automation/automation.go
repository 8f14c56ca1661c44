// Package automation has the tactics that search or compute. The kernel checks what they find.
package automation

import "dialectica/tactics/internal/goal"

// Tactics has them by their main names.
var Tactics = goal.Group{
	"tauto":         tauto,
	"refl":          refl,
	"decide":        decide,
	"contradiction": contradiction,
	"lia":           lia,
	"nia":           nia,
	"ring":          ring,
	"simp":          simp,
	"auto":          auto,
}
