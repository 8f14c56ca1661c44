package kernel

import (
	"runtime"
	"sync"
	"testing"
	"weak"
)

func TestATypeThatNothingRefersToIsFreed(t *testing.T) {
	kept := Arrow(Arrow(nat, nat), TypeVariable("Kept").Type())
	x := TypeVariable("X").Type()
	key, dropped := arrowKey{x.id, x.id}, weak.Make(Arrow(x, x).typ)
	for {
		runtime.GC()
		if dropped.Value() != nil {
			t.Fatal("the table keeps a type alive")
		}
		if _, found := arrows.Load(key); !found { // the cleanup runs some time after the collection
			break
		}
	}
	if Arrow(Arrow(nat, nat), kept.To()) != kept {
		t.Error("a type that is still in use has a twin")
	}
}

func TestTypesStaySharedWhileOthersAreFreed(t *testing.T) {
	x := AbstractType("S").Type()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for i := range 20_000 {
				if first, second := tabledArrow(tabledArrow(x, x), nat), tabledArrow(tabledArrow(x, x), nat); first != second {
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
