Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Eval vm_compute in rec (fun k g a b x => g b (g x a b) a) (fun a b x => (a * b + x + 1) mod 1000003) 24 3 2 1.
