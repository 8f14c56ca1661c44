package certificate

import (
	"reflect"
	"testing"
)

// fill gives every slice that a caller can reach one member, so that a new field is covered too.
func fill(v reflect.Value) {
	switch {
	case !v.CanSet():
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0))
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i))
		}
	}
}

func mustBeApart(t *testing.T, path string, a, b reflect.Value) {
	switch {
	case a.Kind() == reflect.Struct:
		for i := range a.NumField() {
			mustBeApart(t, path+"."+a.Type().Field(i).Name, a.Field(i), b.Field(i))
		}
	case a.Kind() != reflect.Slice || a.Len() == 0:
	case b.Len() != a.Len() || a.Pointer() == b.Pointer():
		t.Errorf("%s is not copied", path)
	default:
		mustBeApart(t, path, a.Index(0), b.Index(0))
	}
}

func TestACloneSharesNothing(t *testing.T) {
	var c Certificate
	var p Problem
	fill(reflect.ValueOf(&c).Elem())
	fill(reflect.ValueOf(&p).Elem())
	mustBeApart(t, "Certificate", reflect.ValueOf(c), reflect.ValueOf(c.Clone()))
	mustBeApart(t, "Problem", reflect.ValueOf(p), reflect.ValueOf(p.clone()))
}
