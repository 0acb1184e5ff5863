(** A certificate of polynomial roots, exported by rootflow. If [coqc] accepts this file, the theorem
    [roots] at its end is proved. It needs Coq 8.16, MathComp 1.15, Mczify and Bignums.

    The theorem is about the polynomial and the discs. It says nothing of any other key of the
    certificate, such as rounded values, locations or condition numbers. *)

From Coq Require Import ZArith QArith List Lia.
From Bignums Require Import BigZ.
Set Warnings "-notation-overridden,-ambiguous-paths".
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly algC zify ssrZ.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * 1. What is claimed

    Only this part and the data and the theorem of part 3 need to be read. *)

(** A long integer is written in blocks of 50 digits, since Coq is slow to read a long numeral. *)
Definition long (blocks : seq Z) : Z := foldl (fun n => Z.add (Z.mul (Z.pow 10 50) n)) Z0 blocks.
Delimit Scope Z_scope with digits.

Record gaussian := Gaussian { re : Q; im : Q }.
Record term := Term { power : N; coefficient : gaussian }.
Record disc := {
  centre : gaussian;
  radius : Q;
  multiplicity : N;
  real : option bool; (* whether its root is real, if that is claimed *)
  digits : N; (* 0 claims nothing *)
  factor : N (* a hint for the checker *)
}.

Section Statement.
(** Any algebraically closed field with a norm, such as the complex numbers. *)
Variable C : numClosedFieldType.

Definition integer (n : Z) : C := (int_of_Z n)%:~R.
Definition rational (q : Q) : C := integer (Qnum q) / integer (Zpos (Qden q)).
Definition complex (z : gaussian) : C := rational (re z) + 'i * rational (im z).
Definition polynomial (terms : seq term) : {poly C} :=
  \sum_(t <- terms) complex (coefficient t) *: 'X^(power t).

Definition contains (d : disc) (z : C) := `|z - complex (centre d)| <= rational (radius d).
Definition apart (d e : disc) :=
  rational (radius d) + rational (radius e) < `|complex (centre d) - complex (centre e)|.

Definition describes (d : disc) (z : C) : Prop :=
  [/\ contains d z,
      (0 < multiplicity d)%N,
      (0 < digits d)%N -> rational (radius d) * 10%:R ^+ digits d <= `|complex (centre d)|
    & forall claim, real d = Some claim -> (z \is Num.real) = claim].

(** The polynomial has this degree, the discs are disjoint, and each describes one root [z d].
    With their multiplicities, these are all the roots. *)
Definition roots_are (terms : seq term) (degree : N) (discs : seq disc) : Prop :=
  let P := polynomial terms in
  size P = degree.+1 /\ pairwise apart discs /\
  exists z : disc -> C,
    P = lead_coef P *: \prod_(d <- discs) ('X - (z d)%:P) ^+ multiplicity d /\
    forall d, In d discs -> describes d (z d).
End Statement.
