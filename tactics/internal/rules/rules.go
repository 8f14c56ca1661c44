// Package rules has the paper's rules as tactics. Each builds exactly the rule's realiser, and none searches.
package rules

import "dialectica/tactics/internal/goal"

// Tactics are in the order of the paper's figures.
var Tactics = goal.Group{
	// Figures 1 and 2
	"bot":        bot,
	"top":        top,
	"id":         id,
	"ax":         ax,
	"swap_and_r": swapAndR,
	"swap_and_l": swapAndL,
	"swap_or_r":  swapOrR,
	"swap_or_l":  swapOrL,
	"or_r":       orR,
	"and_l":      andL,
	"and_r":      andR,
	"or_l":       orL,
	"cond_l":     condL,
	"cond_r":     condR,
	"imp":        imp,
	"exp":        exp,
	"comp":       comp,
	"exists_r":   ExistsR,
	"forall_l":   forallL,
	"exists_l":   existsL,
	"forall_r":   forallR,
	"s_l":        substL,
	"s_r":        substR,
	"eps_r":      epsR,
	"eps_l":      epsL,
	"cons":       cons,
	"ext":        ext,
	"ind":        ind,

	// ind for data types
	"ind_data": indData,

	// Section 3.2
	"while": while,

	// Figure 3, and the double negation shift
	"CP":       contraposition,
	"CP_inv":   contrapositionInverse,
	"N":        ruleN,
	"N_inv":    ruleNInverse,
	"comp_neg": compNeg,
	"dns":      shift,

	// Figure 8
	"par":   par,
	"frame": frame,

	// The meaning of a triple
	"realise": realise,
	"verify":  verify,
	"meaning": meaning,
}
