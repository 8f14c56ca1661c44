Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Eval vm_compute in rec (fun k s => s + (let a := k * k in rec (fun j (f : int -> int) x => f (x + a + k + s mod 7 + j)) (fun x => x) 10 1) mod 7) 0 1000000.
