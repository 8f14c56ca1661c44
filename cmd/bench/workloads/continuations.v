Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Definition walk n := rec (fun k (w : int -> (int -> int) -> int) x c => w (x + k) (fun a => w (a + 1) (fun b => c ((a + b) mod 1000003)))) (fun x c => c (x * 3)) n.
Eval vm_compute in rec (fun i s => walk 10 (s + i) (fun x => x)) 0 5000.
