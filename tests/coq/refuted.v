(** The statement is false of a false certificate: the disc of [x - 2] is the point 3. *)
Goal ~ roots_are [numClosedFieldType of algC] terms degree discs.
Proof.
case=> size_P [_ [z [+ /(_ _ (or_introl erefl))[+ _ _ _]]]].
have lead : lead_coef (polynomial [numClosedFieldType of algC] terms) != 0.
  by rewrite lead_coef_eq0 -size_poly_gt0 size_P.
set d := {| centre := _ |}; move=> /(congr1 (horner^~ (z d))).
rewrite /discs big_seq1 -/d hornerZ horner_exp hornerXsubC subrr expr0n mulr0.
rewrite /polynomial /terms !big_cons big_nil addr0 hornerD !hornerZ !hornerXn.
rewrite /contains /complex /rational /integer /= !divr1 !mulr0 !addr0 normr_le0 subr_eq0.
move=> + /eqP is_3; rewrite is_3 expr1 expr0 mul1r mulr1 -rmorphD => /eqP.
by rewrite intr_eq0.
Qed.
