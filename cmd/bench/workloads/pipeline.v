Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Fixpoint scaled a l := match l with [] => [] | x :: r => (a * x + 1) mod 1009 :: scaled a r end.
Fixpoint evens l := match l with [] => [] | x :: r => if x mod 2 =? 0 then x :: evens r else evens r end.
Fixpoint onto (l m : list int) := match l with [] => m | x :: r => onto r (x :: m) end.
Fixpoint total l := match l with [] => 0 | x :: r => x + total r end.
Eval vm_compute in let l := rec (fun k l => k :: l) [] 1000 in rec (fun a s => s + total (onto (evens (scaled a l)) [])) 0 6000.
