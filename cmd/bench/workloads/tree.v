Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Inductive tree := leaf | node (l : tree) (x : int) (r : tree).
Fixpoint put a t := match t with leaf => node leaf a leaf | node l x r => if a <? x then node (put a l) x r else if x <? a then node l x (put a r) else t end.
Fixpoint has a t := match t with leaf => 0 | node l x r => if a <? x then has a l else if x <? a then has a r else 1 end.
Eval vm_compute in let t := rec (fun k t => put (k * k * 7919 mod 10007) t) leaf 200000 in rec (fun k s => s + has (k mod 10007) t) 0 1000000.
