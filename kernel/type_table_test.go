package kernel

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"weak"
)

func TestATypeThatNothingRefersToIsFreed(t *testing.T) {
	kept := Arrow(Arrow(nat, nat), TypeVariable("Kept").Type())
	x := TypeVariable("X").Type()
	arrow := Arrow(x, x)
	arrowKey, listKey := pair{arrow.arguments.id, x.id}, pair{arrow.arguments.hash, 0}
	dropped := weak.Make(arrow.typ)
	for {
		runtime.GC()
		if dropped.Value() != nil {
			t.Fatal("the table keeps a type alive")
		}
		_, hasArrow := composites.entries.Load(arrowKey)
		_, hasList := lists.entries.Load(listKey)
		if !hasArrow && !hasList { // the cleanup runs some time after the collection
			break
		}
	}
	if Arrow(Arrow(nat, nat), kept.To()) != kept {
		t.Error("a type that is still in use has a twin")
	}
}

func tabled(from, to Type) Type {
	return Type{tabledArrow(sharedList(&typeRun{types: from.alone}, nil), to)}
}

func TestAnArrowIsTheSameWhereverItsArgumentsWereCut(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 1))
	x := TypeVariable("X").Type()
	members := []Type{nat, x, Arrow(nat, nat), Arrow(Arrow(nat, x), nat)}
	byText := map[string]Type{}
	for range 3000 {
		var arguments []Type
		text, result := "", members[random.IntN(2)]
		for range random.IntN(7) {
			i := random.IntN(len(members))
			arguments, text = append(arguments, members[i]), text+strconv.Itoa(i)
		}
		built := result
		for end := len(arguments); end > 0; {
			start := random.IntN(end)
			built, end = Arrows(arguments[start:end], built.alone)[0], start
		}
		text += strconv.FormatBool(result == x)
		if known, ok := byText[text]; ok && known != built {
			t.Fatalf("%s is made twice", text)
		}
		byText[text] = built
		if got, final := built.Uncurried(); !slices.Equal(got, arguments) || final != result {
			t.Fatalf("%s has other parts", text)
		}
		if built.free.has(x.symbol) != (strings.ContainsAny(text, "13") || result == x) {
			t.Fatalf("%s has the wrong free symbols", text)
		}
		for i, rest := 0, built; i < len(arguments); i, rest = i+1, rest.To() {
			if rest.From() != arguments[i] || rest != Arrows(arguments[i:], result.alone)[0] {
				t.Fatalf("%s is wrong after %d arguments", text, i)
			}
		}
	}
}

func TestListsWithOneHashAreNotTakenForEachOther(t *testing.T) {
	x, y := TypeVariable("X").Type(), TypeVariable("Y").Type()
	rest := sharedList(&typeRun{types: []Type{x, y}}, nil)
	l := sharedList(&typeRun{types: []Type{y}}, rest)
	if !l.is([]Type{y, x, y}, nil) || !l.is([]Type{y, x}, rest.after(x.alone)) {
		t.Error("a list is not itself")
	}
	if l.is([]Type{y, x}, nil) || l.is([]Type{y}, nil) || l.is([]Type{y, y, y}, nil) || l.is([]Type{y, x, y, y}, nil) || l.is([]Type{y, x, y}, rest) {
		t.Error("a list is taken for another")
	}
	forged := &typeList{first: x.alone}
	key := pair{l.hash, 0}
	lists.entries.Store(key, weak.Make(forged))
	defer lists.entries.Delete(key)
	if Catch(func() { Arrows([]Type{y, x, y}, nat.alone) }) == nil {
		t.Error("the table's answer is not checked")
	}
	runtime.KeepAlive(forged)
}

func TestTypesStaySharedWhileOthersAreFreed(t *testing.T) {
	x := AbstractType("S").Type()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for i := range 20_000 {
				if first, second := tabled(tabled(x, x), nat), tabled(tabled(x, x), nat); first != second {
					t.Error("one type is made twice")
					return
				}
				if i%2000 == 0 {
					runtime.GC()
				}
			}
		})
	}
	group.Wait()
}
