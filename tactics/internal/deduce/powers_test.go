package deduce

import (
	"reflect"
	"testing"

	"dialectica/kernel"
)

func TestEachLawOfPowersIsProved(t *testing.T) {
	x, laws := kernel.Variable("x", kernel.Nat()).Expr(), reflect.ValueOf(*Powers())
	for field, value := range laws.Fields() {
		instance := value.Interface().(*Law).At(kernel.Suc(x), x, times(x, x))
		var theorem kernel.Theorem
		if err := kernel.Catch(func() { theorem = prover().Close(instance) }); err != nil {
			t.Errorf("%s: %v", field.Name, err)
		} else if theorem.Pre().Op() != kernel.OpTrue || theorem.Post() != instance.Formula {
			t.Errorf("%s proves something else", field.Name)
		}
	}
}
