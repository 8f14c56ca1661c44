Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Eval vm_compute in fst (rec (fun k (h : int -> int -> int * int) a x => let '(u, v) := h a x in h u v) (fun a x => ((x * 3 + a) mod 1000003, (a + 2) mod 1000003)) 22 1 2).
