Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Fixpoint search (fuel : nat) n d := match fuel with O => d | S f => if d * d <=? n then if n mod d =? 0 then d else search f n (d + 1) else d end.
Definition fuel := Eval vm_compute in 1000%nat.
Eval vm_compute in rec (fun n s => if 2 <=? n then let d := search fuel n 2 in if n <? d * d then s + 1 else s else s) 0 500000.
