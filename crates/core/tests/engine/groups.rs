//! How groups are read and written out.

use crate::support::{close, codes, model, r0, run};
use crate::syntax::{end, fault};
use wabah_core::Settings;
use wabah_core::internal::{Description, describe, undefined_names, with_values};

const AGES: &str = "
    groups a, b: child, adult, elder
    S[a] -> E[a] : q S[a] sum(b, C[a, b] I[b]/N[b])
    E[a] -> I[a] : σ E[a]
    I[a] -> R[a] : γ[a] I[a]
    C[a, b] = [[12, 5, 1], [3, 9, 1], [2, 4, 3]] in [0, 20] \"Contacts\"
    N[a] = [3000, 6000, 1000]
    γ[a] = [0.2, 0.15, 0.1]
    q = 0.03; σ = 0.25
    S[a](0) = N[a] - I[a](0); E[a](0) = 0; I[a](0) = 0 \"Infectious\"; R[a](0) = 0
    I[adult](0) = 10\n";

fn described(text: &str) -> Description {
    describe(model(text).compiled(), &Settings::default()).unwrap()
}

fn parameters(text: &str) -> Vec<f64> {
    let description = described(&format!("x' = 0; x(0) = 0\n{text}"));
    description.parameters.iter().map(|one| one.value).collect()
}

#[test]
fn age_groups_agree_with_scipy() {
    close(end(AGES, "I[adult]", 60.0), 926.1732173544605, 1e-6);
    close(r0(AGES).value, 2.650556617288385, 1e-9);
}

#[test]
fn members_stand_together_and_keep_their_labels() {
    let description = described(AGES);
    let names: Vec<&str> = description
        .compartments
        .iter()
        .map(|one| &*one.name)
        .collect();
    assert_eq!(names[..4], ["S[child]", "S[adult]", "S[elder]", "E[child]"]);
    assert_eq!(
        description.compartments[7].label.as_deref(),
        Some("Infectious")
    );

    let contacts = &description.parameters[1];
    assert_eq!(
        (&*contacts.name, &*contacts.ascii),
        ("C[child, adult]", "C[child,adult]")
    );
    assert_eq!((contacts.value, contacts.range), (5.0, Some([0.0, 20.0])));
    let family = &description.families[contacts.family.unwrap()];
    assert_eq!(family.sets, [0, 0]);
    assert_eq!(family.members[3].as_deref(), Some("C[adult, child]"));
}

#[test]
fn a_chain_of_stages_agrees_with_scipy_in_all_its_forms() {
    let common = "groups k: 1 to 5\nβ = 0.5; γ = 0.2; λ = β sum(k, I[k])
        S(0) = 0.999; I[k](0) = 0; I[1](0) = 0.001\n";
    for stages in [
        "S' = -λ S; dI[1]/dt = λ S - 5 γ I[1]; dI[k]/dt = 5 γ (I[k - 1] - I[k])",
        "S' = -λ S; I[1]' = λ S - 5 γ I[1]; I'[k+1] = 5 γ (I[k] - I[k+1])",
        "S' = -λ S; d/dt I[k] = if(k = 1, λ S, 5 γ I[k - 1]) - 5 γ I[k](t)",
        "S' = -λ S; I[k]' = (k == 1) λ S + 5 γ I[k - 1] (k > 1) - 5 γ I[k]",
        "S -> I[1] : λ S\nI[k] -> I[k + 1] : 5 γ I[k]\nI[5] -> : 5 γ I[5]",
    ] {
        close(
            end(&format!("{common}{stages}"), "I[3]", 30.0),
            0.006320328075521331,
            1e-5,
        );
    }
}

#[test]
fn a_matrix_is_read_as_it_is_typed_or_pasted() {
    for matrix in [
        "[[1.5, 2], [300, 400]]",
        "[[1.5,2],[300,400]]",
        "[\n [1.5, 2],\n [300, 400],\n]",
        "[[1.5 2]\n [300 400]]",
        "[1.5 2; 300 400]",
        "[1.5,2;300,400]",
        "[1.5, 2;\n 300, 400];",
        "[[1,5; 2]; [300; 400]]",
        "[3 4; 600 800]/2",
        "[3/2 2\n 3e2 400] \"Contacts\"",
        "\n1,5\t2\n300\t400",
        "1.5 2\n300 400 in [0, 500]",
        "\n1.5,2\n300,400",
        "\n\t0-4\t65+\n0-4\t1,5\t2\n65+\t300\t400",
        "\nage 65+ 0–4\n65+ 400 300\n0–4 2 1.5",
        "\n\"\",\"0-4\",\"65+\"\n\"0-4\",1.5,2\n\"65+\",300,400",
    ] {
        let text = format!("groups a, b: 0-4, \"65+\"\nC[a, b] = {matrix}");
        assert_eq!(parameters(&text), [1.5, 2.0, 300.0, 400.0], "{matrix}");
    }
}

#[test]
fn a_vector_is_read_as_it_is_typed_or_pasted() {
    for vector in [
        "[1, 2.5, -3]",
        "[1,2.5,-3]",
        "[1, 2.5, -3] [12]",
        "[1; 2,5; -3]",
        "[1 2,5 -3]",
        "1\t2.5\t-3",
        "\n1\n2,5\n-3",
        "1/[1, 0.4, -1/3] per day",
        "\nJawa Barat\tBali\thuman\n1\t2.5\t-3",
        "\nbali 2.5\nJawa Barat 1\nhuman -3",
        "values\nvalues = [1, 2.5, -3]",
        "if(r = Bali, 2.5, if(r < human, 1, -3))",
        "1; v[Bali] = 2.5; v[human] = -3 v[Jawa Barat]",
    ] {
        let text = format!("kelompok r: Jawa Barat, Bali, human\nv[r] = {vector}");
        assert_eq!(parameters(&text), [1.0, 2.5, -3.0], "{vector}");
    }
}

#[test]
fn a_control_is_no_row_of_the_line_before() {
    let text = "groups k: 1 to 2\np[k] = 3\ncontrol u in [0.5, 1]";
    assert_eq!(parameters(text), [3.0, 3.0, 0.5]);
}

#[test]
fn sums_and_indices_have_their_usual_values() {
    for (lines, expected) in [
        ("y = sum(i, j, i j)", 36.0),
        ("y = sum(i, sum(j, if(j <= i, j, 0)))", 10.0),
        (
            "C[i, j] = 1; C[i, i] = 5; C[1,3] = 0; y = sum(i, j, C[i,j])",
            20.0,
        ),
        ("N[i] = 10 i; N = jumlah(i, N[i]); y = N + N[2]", 80.0),
        ("w[i] = i; f(z) = sum(i, w[i] z); y = sum(i, f(w[i]))", 36.0),
        ("T[i] = [0, 4, 8]; B[i] = i; y = interpolate(6, T, B)", 2.5),
        (
            "groups m: 2 to 3\np[i] = 1; p[m] = 10; y = sum(i, p[i]) + sum(m, p[m - 1])",
            32.0,
        ),
        ("p = 2; y = p[1 - 0.5]", 1.0),
    ] {
        let values = parameters(&format!("groups i, j: 1,2,3\n{lines}"));
        assert_eq!(values.last(), Some(&expected), "{lines}");
    }
}

#[test]
fn flows_age_and_migrate() {
    let text = "groups a: young, old\ngroups r, s: port, hill
        X[a, r] -> X[a + 1, r] : if(a < old, 0.1 X[a, r], 0)
        X[a, r] -> X[a, s] : 0.2 X[a, r]
        X[a, r](0) = 0; X[young, port](0) = 1";
    let expected = (1.0 - (-0.5_f64).exp()) * (1.0 - (-2.0_f64).exp()) / 2.0;
    close(end(text, "X[old, hill]", 5.0), expected, 1e-6);

    let twice = run(
        "groups k: 1 to 2\nX[k] -> Y : X[k]\nX[2] -> Y : X[2]\nX[k](0) = 1",
        &[1.0],
    );
    close(twice.series["X[2]"][0], (-2.0_f64).exp(), 1e-6);
    assert!(codes(&twice.warnings).contains(&"flows-add-up"));
}

#[test]
fn every_kind_of_line_takes_indices() {
    let hints = "infected: E, I[a]\nnew infections: S -> E\ndisease-free: S[a] = N[a]/2
        scenario \"A\": γ[a] = 2 γ[a], I[child](0) = 1\ncontrol u[a] in [0, 1]\nminimize: sum(a, I[a] + u[a]^2)";
    close(
        r0(&format!("{AGES}{hints}")).value,
        2.650556617288385 / 2.0,
        1e-9,
    );

    let events = "groups k: 1 to 2\nx[k]' = k; x[k](0) = 0; y[k]' = 0; y[k](0) = 0
        when x[k] > 4: y[k] = t\nat 7 k: x[k] = 0\nevery 9: y[k] = 2 y[k], y[1] = 3 y[1]";
    close(end(events, "y[1]", 10.0), 12.0, 1e-8);
    close(end(events, "y[2]", 10.0), 4.0, 1e-8);
    close(end(events, "x[1]", 10.0), 3.0, 1e-8);

    let delays =
        "groups k: 1 to 2\nx[k]' = q[k](t - τ[k]); q[k] = 2 x[k]; τ[k] = k\nhistory x[k] = k";
    close(end(delays, "x[2]", 2.0), 10.0, 1e-8);
}

#[test]
fn a_member_is_set_in_any_spelling_and_written_back() {
    let settings = Settings::default()
        .set("C[child,adult]", 7.5)
        .set("gamma [ elder ]", 0.125)
        .set("I[child] (0)", 2.0)
        .set("I[adult](0)", 3.0);
    let written = with_values(AGES, &settings).unwrap();
    for part in [
        "[[12, 7.5, 1],",
        "0.15, 0.125]",
        "I[a](0) = 0 ",
        "I[adult](0) = 3",
        "\nI[child](0) = 2",
    ] {
        assert!(written.contains(part), "{part} is not in {written}");
    }

    let text = format!("{AGES}scenario \"A\": γ[a] = 2 γ[a], q = 0.1");
    let settings = Settings::default().scenario("A").set("γ[adult]", 0.5);
    let written = with_values(&text, &settings).unwrap();
    assert!(
        written.ends_with("γ[a] = 2 γ[a]; γ[adult] = 0.5, q = 0.1"),
        "{written}"
    );
}

#[test]
fn an_undefined_family_is_listed_with_its_indices() {
    let found = undefined_names("groups k: 1 to 3\nx[k]' = -μ[k] x[k] + c sum(k, w[k])");
    let names: Vec<&str> = found.iter().map(|one| &*one.name).collect();
    assert_eq!(names, ["μ[k]", "c", "w[k]"]);
}

#[test]
fn a_misuse_is_named() {
    for (lines, code) in [
        ("I[k]' = I[k - 1]", "index-out-of-range"),
        ("I[k] -> I[k + 1] : 1", "flow-out-of-range"),
        ("I[k]' = I[j]", "unbound-index"),
        ("I[k]' = I", "wrong-indices"),
        ("I[k]' = I[k, j]", "wrong-indices"),
        ("I[k]' = I[7]", "unknown-group"),
        ("I[k]' = p[k]; p = 1", "has-no-index"),
        ("I[k]' = p[k]; p[1] = 1", "undefined-name"),
        ("I[k]' = 1; I[k]' = 2", "equally-specific"),
        ("x' = 1; C[1, j] = 1; C[k, 2] = 2", "equally-specific"),
        ("x' = 1; p[1] = 1; p[1] = 2", "defined-twice"),
        ("x' = 1; p[k] = [1, 2]", "wrong-length"),
        ("x' = 1; p[k] = 100 200 300", "number-or-vector"),
        ("x' = 1; C[k, j] = [1 2 3; 4 5 6]", "wrong-rows"),
        ("x' = 1; C[k, j] = [1 2 3; 4 5; 7 8 9]", "wrong-length"),
        ("x' = sum(x)", "bad-sum"),
        ("I[k]' = k; k = 2", "index-is-name"),
        ("groups a: u, v\nI[a]' = a", "group-as-number"),
        ("groups a: u, v\nI[a]' = 1; I[k]' = 1", "mixed-groups"),
        ("groups a: u, u\nx' = 1", "defined-twice"),
        ("groups a: \"u]\", v\nx' = 1", "bad-group-name"),
        ("groups a: 1 to n\nx' = 1; n = 3", "bad-groups"),
    ] {
        assert_eq!(
            fault(&format!("groups k, j: 1 to 3\n{lines}")),
            code,
            "{lines}"
        );
    }
    assert_eq!(fault("S[i] -> I[i] : 1"), "looks-like-index");
}

#[test]
fn an_expansion_is_counted_before_it_is_made() {
    let groups = "groups i, j, k, l: 1 to 500\n";
    for (text, code) in [
        ("groups k: 1 to 1e9\nx' = 1".to_owned(), "too-many-groups"),
        (format!("{groups}x[i, j]' = 1"), "too-many-compartments"),
        (
            format!("{groups}x' = 1; p[i, j, k] = 1"),
            "too-many-definitions",
        ),
        (
            format!("{groups}x' = 1; p[1, 1, 1, 1] = 1"),
            "too-many-definitions",
        ),
        (
            format!("{groups}x' = sum(i, sum(j, sum(k, l, 1)))"),
            "expansion-too-large",
        ),
    ] {
        assert_eq!(fault(&text), code, "{text}");
    }

    let mut doubling = "x' = f99(x)\nf0(z) = z z".to_owned();
    for level in 1..100 {
        doubling += &format!("\nf{level}(z) = f{0}(f{0}(z))", level - 1);
    }
    assert_eq!(fault(&doubling), "expansion-too-large");
}

#[test]
fn five_hundred_compartments_may_have_a_dense_matrix() {
    let text = format!(
        "groups a, b: 1 to 250\nS[a] -> I[a] : S[a] sum(b, C[a, b] I[b])\nS[a](0) = 1; I[a](0) = 0\nC[a, b] ={}",
        format!("\n{}", "0,5\t".repeat(250)).repeat(250)
    );
    let description = described(&text);
    assert_eq!(
        (description.compartments.len(), description.parameters.len()),
        (500, 62_500)
    );
}

#[test]
fn a_scenario_sets_all_members_from_the_values_of_the_model() {
    for (definition, formula, expected) in [
        ("C[y, o]", "0.5 C[a, b]", 2.0),
        ("2 c; c = C[y, o]", "0.5 C[a, b]", 4.0),
        ("2", "(C[a, b] + C[b, a])/2", 3.0),
        ("k C[y, o]", "0.5 C[a, b], k = 3", 6.0),
    ] {
        let text = format!(
            "groups a, b: y, o\nx' = C[o, y]; x(0) = 0; k = 1\nC[a, b] = 4\nC[o, y] = {definition}
            scenario \"A\": C[a, b] = {formula}"
        );
        let settings = Settings::default().scenario("A");
        let options = crate::support::options(wabah_core::Method::Auto, None, &[1.0]);
        let result = model(&text).simulate(&settings, &options).unwrap();
        close(result.series["x"][0], expected, 1e-9);
    }
}

#[test]
fn a_list_follows_the_left_side_only_outside_a_sum() {
    let text =
        |value: &str| format!("groups a, b: y, o\nx[a]' = k[a]; x[a](0) = 0\nk[a] = {value}");
    assert_eq!(fault(&text("sum(b, [1, 0.5] x[b])")), "list-in-sum");
    for (value, expected) in [
        ("[1, 0.5] sum(b, 3)", 3.0),
        ("1000 [3, 7]", 7000.0),
        ("1000 [3, 7, 9]", 1000.0),
        ("[1, 2] [3, 7]", 2.0),
    ] {
        close(end(&text(value), "x[o]", 1.0), expected, 1e-9);
    }
}

#[test]
fn a_group_that_looks_like_arithmetic_needs_quotes() {
    for condition in ["a < 15-64", "a = 65+"] {
        let text = format!("groups a: 0-14, 15-64, 65+\nx[a]' = if({condition}, 1, 0)");
        assert_eq!(fault(&text), "unquoted-group", "{condition}");
    }
}
