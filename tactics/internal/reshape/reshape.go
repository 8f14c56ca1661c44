// Package reshape has the tactics that put a goal or a hypothesis into another form.
package reshape

import "dialectica/tactics/internal/goal"

// Tactics has them by their main names.
var Tactics = goal.Group{}
