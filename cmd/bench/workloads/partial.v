Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Definition spread (h : (int -> int) -> int -> int) (f : int -> int -> int) a x := h (f a) (h (f x) a).
Definition shift n := rec (fun j (h : (int -> int) -> int -> int) f x => h f (x + j)) (fun f x => f x) n.
Eval vm_compute in rec (fun k g => let h := shift (if k mod 2 =? 0 then 0%N else 1%N) in fun a x => spread h g a x) (fun a x => (x * 3 + a + 1) mod 1000003) 22 3 1.
