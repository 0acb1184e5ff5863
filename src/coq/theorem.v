(** Each check is run by Coq's virtual machine at [Qed]. One that fails names the claim at fault. *)
Import Checker.
Lemma degree_holds : check_degree terms degree.
Proof. vm_cast_no_check (erefl true). Qed.
Lemma multiplicity_holds : check_multiplicity discs hints.
Proof. vm_cast_no_check (erefl true). Qed.
Lemma digits_hold : check_digits discs.
Proof. vm_cast_no_check (erefl true). Qed.
Lemma disjointness_holds : check_disjointness discs.
Proof. vm_cast_no_check (erefl true). Qed.
Lemma realness_holds : check_realness discs hints.
Proof. vm_cast_no_check (erefl true). Qed.
Lemma factors_hold : check_factors terms hints.
Proof. vm_cast_no_check (erefl true). Qed.
Lemma inclusion_holds : check_inclusion discs hints.
Proof. vm_cast_no_check (erefl true). Qed.

Theorem roots : forall C : numClosedFieldType, roots_are C terms degree discs.
Proof.
exact: (fun C => sound C degree_holds multiplicity_holds digits_hold disjointness_holds
                   realness_holds factors_hold inclusion_holds).
Qed.

(** There is such a field: the algebraic numbers. *)
Corollary algebraic_roots : roots_are [numClosedFieldType of algC] terms degree discs.
Proof. exact: roots. Qed.

Print Assumptions roots.
