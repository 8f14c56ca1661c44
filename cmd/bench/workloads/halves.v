Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Fixpoint mix (d : nat) x := match d with O => x mod 7 | S e => (mix e (2 * x) + 3 * mix e (2 * x + 1)) mod 1000003 end.
Eval vm_compute in mix 24 1.
