Require Import Uint63 NArith List. Import ListNotations. Open Scope uint63_scope.
Definition rec {A} (z : int -> A -> A) (y : A) (n : N) : A := snd (N.iter n (fun p => (fst p + 1, z (fst p) (snd p))) (0, y)).
Definition pick k (p : int -> int) := if k mod 2 =? 0 then (if p 0 <? p 1 then 1 else 0) else (if p 1 <? p 0 then 1 else 0).
Definition product n := rec (fun k (rest : (int -> int) -> int) q => let a := pick k (fun x => q (x + 2 * rest (fun s => q (x + 2 * s)))) in a + 2 * rest (fun s => q (a + 2 * s))) (fun q => 0) n.
Eval vm_compute in product 14 (fun s => (s * s * 7919 + s) mod 10007).
