Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Fixpoint steps (fuel : nat) n := match fuel with O => 0 | S f => if n <=? 1 then 0 else if n mod 2 =? 0 then steps f (n / 2) + 1 else steps f (3 * n + 1) + 1 end.
Definition fuel := Eval vm_compute in 1000%nat.
Eval vm_compute in rec (fun n s => s + steps fuel n) 0 150000.
