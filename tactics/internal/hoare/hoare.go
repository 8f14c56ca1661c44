// Package hoare has the rules of LOOP_D, Figures 6 and 8 of the paper, as tactics on goals [P] C [Q].
package hoare

import "dialectica/tactics/internal/goal"

// Tactics are only for programs.
var Tactics = goal.Group{
	"skip":   skipCommand,
	"assign": assignCommand,
	"seq":    seqCommand,
	"if":     ifCommand,
	"hoare":  hoare,
}

// Variants stand in for the rules of the same names where the goal is about a program.
var Variants = goal.Group{
	"cons":  consCommand,
	"while": whileCommand,
	"par":   parCommand,
}
