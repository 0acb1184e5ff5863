(** * 2. A checker in exact integers, and its soundness *)

(** A factor of the polynomial. Like [factor], it is a hint that the theorem does not mention. *)
Record hint := { exponent : N; factor_degree : N; factor_terms : seq term }.

Module Checker.
(** The number [(x + i y) / max 1 w], so that every triple has a value. *)
Record num := Num { x : bigZ; y : bigZ; w : bigZ }.
Definition den a := BigZ.max 1 (w a).
Definition whole n := Num n 0 1.
Definition add a b :=
  Num (x a * den b + x b * den a) (y a * den b + y b * den a) (den a * den b).
Definition mul a b := Num (x a * x b - y a * y b) (x a * y b + y a * x b) (den a * den b).
Definition sub a b := add a (mul (whole (-1)) b).
Definition square_size a := (x a * x a + y a * y a)%bigZ.
(** [|a| <= |b|], the only comparison. *)
Definition within a b :=
  (square_size a * (den b * den b) <=? square_size b * (den a * den a))%bigZ.
Definition is_zero a := within a (whole 0).
(** A common divisor goes, if the result is seen to be equal. *)
Definition reduce a :=
  let g := BigZ.gcd (w a) (BigZ.gcd (x a) (y a)) in
  let b := Num (x a / g) (y a / g) (w a / g) in if is_zero (sub b a) then b else a.
Definition of_N n := whole (BigZ.of_Z (Z.of_N n)).
Definition ten_to n := whole (10 ^ BigZ.of_Z (Z.of_N n)).
Definition of_Q q := Num (BigZ.of_Z (Qnum q)) 0 (BigZ.of_Z (Zpos (Qden q))).
Definition of_gaussian z := reduce (add (of_Q (re z)) (mul (Num 0 1 1) (of_Q (im z)))).

(** A polynomial is the list of its coefficients, from the constant up. *)
Fixpoint plus p q :=
  match p, q with a :: p, b :: q => add a b :: plus p q | [::], _ => q | _, _ => p end.
Definition scale a p := map (mul a) p.
Definition times p q := foldr (fun a r => plus (scale a q) (whole 0 :: r)) [::] p.
Fixpoint derivative p := if p is _ :: p then plus p (whole 0 :: derivative p) else [::].
Definition value p c := foldr (fun a v => add (mul v c) a) (whole 0) p.
Definition leading p := last (whole 0) p.
Definition dense terms :=
  foldr (fun t => plus (ncons (power t) (whole 0) [:: of_gaussian (coefficient t)])) [::] terms.
Definition has_degree p (n : nat) := (size p == n.+1) && ~~ is_zero (leading p).

Section Checks.
Variables (terms : seq term) (degree : N) (discs : seq disc) (hints : seq hint).
Definition hint_at k := nth (Build_hint 0 0 [::]) hints k.
Definition discs_of (k : nat) := [seq d <- discs | factor d == k :> nat].
Definition each_factor (test : hint -> seq disc -> bool) :=
  all (fun k => test (hint_at k) (discs_of k)) (iota 0 (size hints)).

Definition check_degree := has_degree (dense terms) degree.

Definition check_multiplicity :=
  all (fun d => (factor d < size hints)%N && (0 < multiplicity d)%N) discs &&
  each_factor (fun h ds =>
    (size ds == factor_degree h) && all (fun d => multiplicity d == exponent h :> nat) ds).

Definition check_digits := all (fun d =>
  Z.leb 0 (Qnum (radius d)) &&
  ((digits d == 0%N :> nat) ||
   within (mul (of_Q (radius d)) (ten_to (digits d))) (of_gaussian (centre d)))) discs.

Definition ball d := (of_gaussian (centre d), of_Q (radius d)).
Definition separate a b := ~~ within (sub a.1 b.1) (add a.2 b.2).
Definition check_disjointness := pairwise separate (map ball discs).

Definition is_zero_Q q := Z.eqb (Qnum q) 0.
Definition check_realness := each_factor (fun h => all (fun d =>
  match real d with
  | Some true => is_zero_Q (im (centre d)) &&
      (is_zero_Q (radius d) || all (fun t => is_zero_Q (im (coefficient t))) (factor_terms h))
  | Some false => ~~ within (of_Q (im (centre d))) (of_Q (radius d))
  | None => true
  end)).

Definition product :=
  foldr (fun h p => iter (exponent h) (times (dense (factor_terms h))) p) [:: whole 1] hints.
Definition check_factors :=
  let p := dense terms in let q := product in
  ~~ is_zero (leading q) &&
  all is_zero (plus (scale (leading q) p) (scale (sub (whole 0) (leading p)) q)).

(** [n |F(c)| <= r |F'(c)|] for each disc of a factor [F] of degree [n]. *)
Definition check_inclusion := each_factor (fun h ds =>
  let F := dense (factor_terms h) in let F' := derivative F in
  has_degree F (factor_degree h) && all (fun d =>
    let c := of_gaussian (centre d) in
    within (mul (of_N (factor_degree h)) (value F c)) (mul (of_Q (radius d)) (value F' c))) ds).
End Checks.

Section Soundness.
Variable C : numClosedFieldType.
Notation integer := (integer C).
Notation rational := (rational C).
Notation complex := (complex C).
Notation polynomial := (polynomial C).

(** ** The arithmetic is that of [C] *)

Definition big n := integer (BigZ.to_Z n).
Definition val a := (big (x a) + 'i * big (y a)) / big (den a).

Lemma bigD m n : big (m + n) = big m + big n.
Proof. by rewrite /big /integer BigZ.spec_add -rmorphD; congr _%:~R; lia. Qed.
Lemma bigB m n : big (m - n) = big m - big n.
Proof. by rewrite /big /integer BigZ.spec_sub -rmorphB; congr _%:~R; lia. Qed.
Lemma bigM m n : big (m * n) = big m * big n.
Proof. by rewrite /big /integer BigZ.spec_mul -rmorphM; congr _%:~R; lia. Qed.
Lemma big_leb m n : (m <=? n)%bigZ = (big m <= big n).
Proof. by rewrite /big /integer BigZ.spec_leb ler_int; lia. Qed.
Lemma big_real n : big n \is Num.real. Proof. exact: realz. Qed.
Lemma big0 : big 0 = 0. Proof. by []. Qed.
Lemma big1 : big 1 = 1. Proof. by []. Qed.
Lemma den_gt0 a : 0 < big (den a).
Proof. by rewrite /big /integer ltr0z /den BigZ.spec_max BigZ.spec_1; lia. Qed.
Lemma val_Num a b n : 0 < big n -> val (Num a b n) = (big a + 'i * big b) / big n.
Proof.
rewrite /val /den /= {1 4 7}/big /integer ltr0z BigZ.spec_max BigZ.spec_1 => n_gt0.
by rewrite Z.max_r //; lia.
Qed.

Lemma val_whole n : val (whole n) = big n.
Proof. by rewrite val_Num big1 ?ltr01 // big0 mulr0 addr0 divr1. Qed.
Lemma val_add a b : val (add a b) = val a + val b.
Proof.
rewrite val_Num bigM ?mulr_gt0 ?den_gt0 // addf_div ?lt0r_neq0 ?den_gt0 //.
by rewrite !bigD !bigM mulrDr addrACA !mulrA -!mulrDl.
Qed.
Lemma val_mul a b : val (mul a b) = val a * val b.
Proof.
rewrite val_Num bigM ?mulr_gt0 ?den_gt0 // mulf_div mulC_rect.
by rewrite bigB bigD !bigM [big (y a) * big (x b)]mulrC.
Qed.
Lemma val_sub a b : val (sub a b) = val a - val b.
Proof. by rewrite val_add val_mul val_whole [big _]/(-1) mulN1r. Qed.
Lemma withinE a b : within a b = (`|val a| <= `|val b|).
Proof.
have square c : `|val c| ^+ 2 = big (square_size c) / big (den c * den c).
  rewrite normf_div expr_div_n normC2_rect ?big_real // gtr0_norm ?den_gt0 //.
  by rewrite bigD !bigM.
have positive c : 0 < big (den c * den c) by rewrite bigM mulr_gt0 ?den_gt0.
rewrite -ler_sqr ?nnegrE // !square ler_pdivr_mulr // mulrAC ler_pdivl_mulr //.
by rewrite -!bigM -big_leb.
Qed.
Lemma is_zeroE a : is_zero a = (val a == 0).
Proof. by rewrite /is_zero withinE val_whole normr0 normr_le0. Qed.
Lemma val_reduce a : val (reduce a) = val a.
Proof. by rewrite /reduce is_zeroE val_sub subr_eq0; case: eqP. Qed.
Lemma val_N n : val (of_N n) = n%:R.
Proof.
by rewrite val_whole /big BigZ.spec_of_Z /integer pmulrn; congr _%:~R; lia.
Qed.
Lemma val_ten_to n : val (ten_to n) = 10%:R ^+ n.
Proof.
rewrite val_whole /big BigZ.spec_pow BigZ.spec_of_Z -[BigZ.to_Z _]/(Z.of_nat 10) -natrX pmulrn.
by congr _%:~R; lia.
Qed.
Lemma val_Q q : val (of_Q q) = rational q.
Proof.
by rewrite val_Num ?big0 ?mulr0 ?addr0 /big !BigZ.spec_of_Z // ltr0z; lia.
Qed.
Lemma val_gaussian z : val (of_gaussian z) = complex z.
Proof.
by rewrite val_reduce val_add val_mul !val_Q val_Num big1 ?ltr01 // divr1 add0r mulr1.
Qed.
Lemma rational_real q : rational q \is Num.real.
Proof. by rewrite rpred_div ?realz. Qed.
Lemma rational_ge0 q : Z.leb 0 (Qnum q) -> 0 <= rational q.
Proof. by move=> sign; rewrite divr_ge0 // ler0z; lia. Qed.
Lemma rational0 q : is_zero_Q q -> rational q = 0.
Proof. by rewrite /rational => /Z.eqb_eq ->; rewrite mul0r. Qed.

Definition poly p : {poly C} := Poly (map val p).
Lemma poly_cons a p : poly (a :: p) = poly p * 'X + (val a)%:P.
Proof. exact: cons_poly_def. Qed.
Lemma poly_shift p : poly (whole 0 :: p) = poly p * 'X.
Proof. by rewrite poly_cons val_whole addr0. Qed.
Lemma poly_plus p q : poly (plus p q) = poly p + poly q.
Proof.
elim: p q => [|a p IH] [|b q]; rewrite ?add0r ?addr0 // [plus _ _]/= !poly_cons.
by rewrite IH val_add polyCD mulrDl addrACA.
Qed.
Lemma poly_scale a p : poly (scale a p) = val a *: poly p.
Proof.
elim: p => [|b p IH]; first by rewrite scaler0.
by rewrite [scale _ _]/= !poly_cons IH val_mul scalerDr scalerAl polyCM mul_polyC.
Qed.
Lemma poly_times p q : poly (times p q) = poly p * poly q.
Proof.
elim: p => [|a p IH]; first by rewrite mul0r.
rewrite [times _ _]/= poly_plus poly_scale poly_shift IH poly_cons.
by rewrite mulrDl mul_polyC mulrAC addrC.
Qed.
Lemma poly_derivative p : poly (derivative p) = (poly p)^`().
Proof.
elim: p => [|a p IH]; first by rewrite deriv0.
by rewrite [derivative _]/= poly_plus poly_shift IH poly_cons derivMXaddC.
Qed.
Lemma val_value p c : val (value p c) = (poly p).[val c].
Proof.
elim: p => [|a p IH]; first by rewrite horner0 val_whole.
by rewrite [value _ _]/= val_add val_mul IH poly_cons hornerMXaddC.
Qed.
Lemma poly_dense terms : poly (dense terms) = polynomial terms.
Proof.
rewrite /polynomial; elim: terms => [|t terms IH]; rewrite ?big_nil // big_cons.
rewrite [dense _]/= poly_plus IH -val_gaussian; congr (_ + _).
elim: (nat_of_bin _) => [|n IHn]; first by rewrite poly_cons mul0r add0r alg_polyC.
by rewrite [ncons _ _ _]/= poly_shift IHn exprSr scalerAl.
Qed.
Lemma poly_zero p : all is_zero p -> poly p = 0.
Proof.
elim: p => // a p IH /andP[]; rewrite is_zeroE poly_cons => /eqP-> /IH->.
by rewrite mul0r addr0.
Qed.
Lemma poly_size p n : has_degree p n -> size (poly p) = n.+1.
Proof.
rewrite /has_degree is_zeroE /leading -last_map => /andP[/eqP<- /PolyK->].
exact: size_map.
Qed.
Lemma poly_product hints :
  poly (product hints) = \prod_(h <- hints) polynomial (factor_terms h) ^+ exponent h.
Proof.
elim: hints => [|h hints IH]; first by rewrite big_nil poly_cons mul0r add0r val_whole.
rewrite big_cons -IH [product _]/=; elim: (nat_of_bin _) => [|n IHn]; first by rewrite mul1r.
by rewrite iterS poly_times IHn poly_dense exprS mulrA.
Qed.

(** ** Some root lies within [n |F(c) / F'(c)|] of any point [c] *)

Lemma far_from_roots (c r : C) zs (G := \prod_(z <- zs) ('X - z%:P)) :
  0 <= r -> all (fun z => r < `|z - c|) zs ->
  0 < `|G.[c]| /\ r * `|G^`().[c]| < (size zs)%:R * `|G.[c]| ?<= if nilp zs.
Proof.
rewrite {}/G => r_ge0; elim: zs => [_|z zs IH /andP[far /IH[]]].
  by rewrite big_nil derivC !hornerC normr0 normr1 mulr0 mul0r ltr01 /= lexx.
rewrite big_cons distrC in far *; set G := \prod_(_ <- _) _ => G_gt0 /lteifW bound.
rewrite derivM derivXsubC mul1r hornerD !hornerM hornerXsubC normrM.
split; first by rewrite mulr_gt0 // (le_lt_trans r_ge0).
apply: le_lt_trans (ler_wpmul2l r_ge0 (ler_norm_add _ _)) _.
rewrite mulrDr [size _]/= mulrS [X in _ < X]mulrDl mul1r ltr_le_add ?ltr_pmul2r //.
by rewrite normrM mulrCA [in X in _ <= X]mulrCA ler_wpmul2l.
Qed.

Definition roots_of (F : {poly C}) := sval (closed_field_poly_normal F).
Lemma roots_ofE F : F = lead_coef F *: \prod_(z <- roots_of F) ('X - z%:P).
Proof. exact: svalP (closed_field_poly_normal F). Qed.

Lemma near_root (F : {poly C}) n c r : size F = n.+2 -> 0 <= r ->
  n.+1%:R * `|F.[c]| <= r * `|F^`().[c]| -> has (fun z => `|z - c| <= r) (roots_of F).
Proof.
move=> size_F r_ge0; apply: contraTT; rewrite -all_predC => none.
have lead : lead_coef F != 0 by rewrite lead_coef_eq0 -size_poly_gt0 size_F.
have [|_] := @far_from_roots c r (roots_of F) r_ge0.
  by apply: sub_all none => z /=; rewrite real_ltNge ?normr_real ?ger0_real.
move: size_F; rewrite {1}[F]roots_ofE size_scale // size_prod_XsubC /nilp => -[->] /= bound.
rewrite [F]roots_ofE derivZ !hornerZ !normrM lt_geF // mulrCA [X in _ < X]mulrCA.
by rewrite ltr_pmul2l ?normr_gt0.
Qed.

(** ** [n] disjoint discs that each hold a root hold them all *)

Lemma all_In T (p : pred T) s : all p s <-> forall a, In a s -> p a.
Proof. exact: forallb_forall. Qed.

Lemma separate_apart d e :
  0 <= rational (radius d) -> 0 <= rational (radius e) -> separate (ball d) (ball e) -> apart C d e.
Proof.
move=> d_ge0 e_ge0; rewrite /separate /ball withinE val_sub val_add; cbn [fst snd].
rewrite 2!val_gaussian 2!val_Q (ger0_norm (addr_ge0 d_ge0 e_ge0)).
by rewrite -real_ltNge ?normr_real ?rpredD ?rational_real.
Qed.

Lemma apart_sound d e (z : C) : contains d z -> contains e z -> ~~ apart C d e.
Proof.
move=> in_d in_e; rewrite /apart le_gtF //; apply: le_trans (ler_dist_add z _ _) _.
by rewrite distrC ler_add.
Qed.

Lemma one_disc ds d e (z : C) :
  pairwise (apart C) ds -> In d ds -> In e ds -> contains d z -> contains e z -> d = e.
Proof.
move=> + + + in_d in_e; elim: ds => //= a ds IH /andP[/all_In first /IH rest].
case=> [?|has_d] [?|has_e]; subst => //; last exact: rest.
  by case/negP: (apart_sound in_d in_e); apply: first.
by case/negP: (apart_sound in_e in_d); apply: first.
Qed.

Section OneFactor.
Variables (F : {poly C}) (ds : seq disc) (z : disc -> C).
Hypothesis (size_F : size F = (size ds).+1) (disjoint : pairwise (apart C) ds).
Hypothesis found : forall d, In d ds -> contains d (z d) && root F (z d).

Lemma factored : F = lead_coef F *: \prod_(d <- ds) ('X - (z d)%:P).
Proof.
rewrite -(big_map z xpredT (fun a => 'X - a%:P)); apply: all_roots_prod_XsubC.
- by rewrite size_map.
- by rewrite all_map; apply/all_In => d /found/andP[].
rewrite uniq_rootsE uniq_pairwise pairwise_map.
apply: (sub_in_pairwise (P := fun d => contains d (z d))) disjoint.
  by move=> d e in_d in_e /=; apply: contraTneq => same; rewrite (apart_sound in_d) ?same.
by apply/all_In => d /found/andP[].
Qed.

(** The conjugate is a root in the same disc, so it is the same root. *)
Lemma real_root d :
  In d ds -> map_poly conjC F = F -> complex (centre d) \is Num.real -> z d \is Num.real.
Proof.
move=> has_d real_F /CrealP real_centre; have /andP[in_d root_d] := found has_d.
have : root F (z d)^* by rewrite -real_F fmorph_root.
rewrite factored rootZ ?lead_coef_eq0 -?size_poly_gt0 ?size_F //.
rewrite -(big_map z xpredT (fun a => 'X - a%:P)) root_prod_XsubC -has_pred1 has_map.
case/existsb_exists => e [has_e /eqP same]; have /andP[in_e _] := found has_e.
apply/CrealP; rewrite -same (one_disc disjoint has_e has_d in_e) //.
by rewrite /contains same -real_centre -rmorphB norm_conjC.
Qed.
End OneFactor.

(** ** The checks imply the claim *)

Variables (terms : seq term) (degree : N) (discs : seq disc) (hints : seq hint).
Hypothesis degree_ok : check_degree terms degree.
Hypothesis multiplicity_ok : check_multiplicity discs hints.
Hypothesis digits_ok : check_digits discs.
Hypothesis disjointness_ok : check_disjointness discs.
Hypothesis realness_ok : check_realness discs hints.
Hypothesis factors_ok : check_factors terms hints.
Hypothesis inclusion_ok : check_inclusion discs hints.

Let F k := polynomial (factor_terms (hint_at hints k)).
Let z d := let zs := roots_of (F (factor d)) in nth 0 zs (find (contains d) zs).

Lemma each_factorP test k :
  each_factor discs hints test -> (k < size hints)%N -> test (hint_at hints k) (discs_of discs k).
Proof. by move=> /allP each lt_k; apply: each; rewrite mem_iota. Qed.
Lemma discs_ofP k d : In d (discs_of discs k) <-> In d discs /\ factor d = k :> nat.
Proof. by rewrite (rwP eqP); apply: filter_In. Qed.

Lemma radius_ge0 d : In d discs -> 0 <= rational (radius d).
Proof. by move=> /(iffLR (all_In _ _) digits_ok)/andP[/rational_ge0]. Qed.

Lemma disjoint : pairwise (apart C) discs.
Proof.
move: disjointness_ok; rewrite /check_disjointness pairwise_map.
apply: (sub_in_pairwise (P := fun d => 0 <= rational (radius d))); last exact/all_In/radius_ge0.
exact: separate_apart.
Qed.

Lemma size_F k : (k < size hints)%N -> size (F k) = (size (discs_of discs k)).+1.
Proof.
move=> lt_k; have /andP[_ /each_factorP/(_ lt_k)/andP[/eqP-> _]] := multiplicity_ok.
by have /andP[/poly_size<- _] := each_factorP inclusion_ok lt_k; rewrite poly_dense.
Qed.

Lemma found k : (k < size hints)%N ->
  forall d, In d (discs_of discs k) -> contains d (z d) && root (F k) (z d).
Proof.
move=> lt_k d has_d; have /discs_ofP[/radius_ge0 r_ge0 is_k] := has_d.
have /andP[/poly_size degree_F /all_In/(_ d has_d)] := each_factorP inclusion_ok lt_k.
rewrite /= withinE !val_mul !val_value poly_derivative val_N val_Q val_gaussian.
rewrite poly_dense -/(F k) in degree_F *.
rewrite normrM normr_nat normrM (ger0_norm r_ge0).
case: (nat_of_bin _) degree_F => [|n degree_F /(near_root degree_F r_ge0) some].
  by rewrite size_F //; case: (discs_of _ _) has_d.
rewrite /z is_k [contains _ _](nth_find 0 some) {1}[F k]roots_ofE rootZ.
  by rewrite root_prod_XsubC mem_nth // -has_find.
by rewrite lead_coef_eq0 -size_poly_gt0 degree_F.
Qed.

Lemma described d : In d discs -> describes d (z d).
Proof.
move=> has_d; have /andP[/all_In/(_ d has_d)/andP[lt_k positive] _] := multiplicity_ok.
have own : In d (discs_of discs (factor d)) by apply/discs_ofP.
have /andP[inside _] := found lt_k own; have r_ge0 := radius_ge0 has_d.
split=> // [claimed|claim].
  have /all_In/(_ d has_d)/andP[_] := digits_ok; rewrite eqn0Ngt claimed orFb.
  rewrite withinE val_mul val_Q val_gaussian val_ten_to.
  by rewrite ger0_norm // mulr_ge0 ?exprn_ge0 ?ler0n.
have /all_In/(_ d own) := each_factorP realness_ok lt_k => + is_claim; rewrite is_claim.
case: claim {is_claim} => [/andP[/rational0 on_axis]|].
  have real_centre : complex (centre d) \is Num.real.
    by rewrite /complex on_axis mulr0 addr0 rational_real.
  case/orP=> [/rational0 point|/all_In real_terms].
    by move: inside; rewrite /contains point normr_le0 subr_eq0 => /eqP->.
  apply: (real_root (size_F lt_k) (pairwise_filter _ disjoint) (found lt_k)) => //.
  rewrite /F /polynomial; elim: (factor_terms _) real_terms => [|t ts IH] real_terms.
    by rewrite big_nil rmorph0.
  rewrite big_cons rmorphD /= IH => [|u has_u]; last by apply: real_terms; right.
  rewrite map_polyZ map_polyXn /complex (rational0 (real_terms t _)) /=; last by left.
  by rewrite mulr0 addr0 conj_Creal ?rational_real.
rewrite withinE !val_Q (ger0_norm r_ge0); apply: contraNF => /Creal_ImP real_z.
apply: le_trans inside; set gap := z d - _.
have -> : rational (im (centre d)) = - 'Im gap.
  by rewrite raddfB /= real_z Im_rect ?rational_real // opprB subr0.
rewrite normrN -ler_sqr ?nnegrE // [X in _ <= X]normC2_Re_Im real_normK ?Creal_Im //.
by rewrite ler_addr -realEsqr Creal_Re.
Qed.

Lemma product_of_discs : exists a,
  poly (product hints) = a *: \prod_(d <- discs) ('X - (z d)%:P) ^+ multiplicity d.
Proof.
have /andP[/all_In known multiplicities] := multiplicity_ok.
exists (\prod_(k < size hints) lead_coef (F k) ^+ exponent (hint_at hints k)).
have -> (f : disc -> {poly C}) :
    \prod_(d <- discs) f d = \prod_(k < size hints) \prod_(d <- discs_of discs k) f d.
  under [RHS]eq_bigr do rewrite big_filter.
  rewrite (exchange_big_dep xpredT) //=; elim: (discs) known => [|d ds IH] known.
    by rewrite !big_nil.
  rewrite !big_cons IH => [|e has_e]; last by apply: known; right.
  have /andP[lt_k _] := known d (or_introl erefl).
  by rewrite (big_pred1 (Ordinal lt_k)) // => k; rewrite eq_sym.
rewrite poly_product (big_nth (Build_hint 0 0 [::])) big_mkord -scaler_prod.
apply: eq_bigr => -[k lt_k] _ /=; rewrite -/(hint_at _ _) -/(F k).
rewrite {1}(factored (size_F lt_k) (pairwise_filter _ disjoint) (found lt_k)) exprZn -prodrXl.
have /andP[_] := each_factorP multiplicities lt_k => same; congr (_ *: _).
elim: (discs_of _ _) same => [|d ds IH /andP[/eqP same /IH]]; first by rewrite !big_nil.
by rewrite !big_cons same => ->.
Qed.

Theorem sound : roots_are C terms degree discs.
Proof.
split; first by rewrite -poly_dense (poly_size degree_ok).
split; [exact: disjoint | exists z; split; last exact: described].
have [a] := product_of_discs; set M := \prod_(_ <- _) _ => is_product.
have /eqP monic_M : M \is monic by apply: monic_prod => d _; rewrite monic_exp ?monicXsubC.
suff [b ->] : exists b, polynomial terms = b *: M by rewrite lead_coefZ monic_M mulr1.
have /andP[] := factors_ok; rewrite is_zeroE => lead /poly_zero/eqP.
rewrite poly_plus !poly_scale poly_dense is_product addr_eq0 => /eqP/(canRL (scalerK lead))->.
by rewrite -scaleNr !scalerA; eexists.
Qed.
End Soundness.
End Checker.
