Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Fixpoint insert a l := match l with [] => [a] | x :: r => if a <=? x then a :: l else x :: insert a r end.
Fixpoint digest l := match l with [] => 0 | x :: r => (x + 3 * digest r) mod 1000003 end.
Eval vm_compute in digest (rec (fun k l => insert (k * k * 7919 mod 10007) l) [] 8000).
