//! How conditions, tables, functions, events, delays and the Indonesian keywords are read.

use crate::support::{close, codes, model, run, try_run};

/// The value of a formula, beside some further `lines`.
fn value(formula: &str, lines: &str) -> f64 {
    let text = format!("dx/dt = 0\nx(0) = {formula}\n{lines}");
    end(&text, "x", 1.0)
}

/// A compartment at the time `t`.
pub fn end(text: &str, name: &str, t: f64) -> f64 {
    run(text, &[t]).series[name][0]
}

/// The code of the error that a text gives.
pub fn fault(text: &str) -> &'static str {
    try_run(text, &Default::default()).expect_err(text).code()
}

#[test]
fn conditions_have_their_usual_values() {
    for (formula, expected) in [
        ("if(a < 3, 1, 2)", 1.0),
        ("if(a<2,1,5)", 5.0),
        ("if(a <= 2; 0,5; 1,5)", 0.5),
        ("if(a ≥ 2 and a > 5, 1, 2)", 2.0),
        ("if(a > 5 or a > 1 and a < 3, 1, 2)", 1.0),
        ("if(a > 5 || a >= 2 && a ~= 3, 1, 2)", 1.0),
        ("if(not a > 5, 1, 2)", 1.0),
        ("if(1 <= a < 3, 1, 2)", 1.0),
        ("if(1 <= a < 2, 1, 2)", 2.0),
        ("if(a == 2, 1, 2) + if(a = 3, 10, 20)", 21.0),
        ("if(a<-1, 1, 2)", 2.0),
        ("3 (a > 1) + 5 (a > 2)", 3.0),
        ("if(a < 0, sqrt(-a), 4)", 4.0),
        ("aif(a > 1,\n 3,\n 4)", 6.0),
        ("jika(a > 1 dan tidak a > 3 atau a > 9, 1, 2)", 1.0),
        ("floor(2.7) + mod(-1,7) + mod(9, a)", 9.0),
        ("interpolate(a, [0, 4], [1, 3])", 2.0),
        ("interpolate(a,[0,4,8],[1,3,0])", 2.0),
        ("interpolate(a, [0 4], [a 2a])", 3.0),
        ("interpolasi(a; [0; 4]; [0,5; 1,5])", 1.0),
        ("interpolate(a, [7], [3])", 3.0),
    ] {
        assert_eq!(value(formula, "a = 2"), expected, "{formula}");
    }
}

#[test]
fn a_new_word_yields_to_a_definition() {
    for (formula, lines, expected) in [
        ("if(2)", "if = 3", 6.0),
        ("if(2)", "i = 3; f = 5", 30.0),
        ("mod(1,5)", "mod = 2", 3.0),
        ("2 or 3", "o = 2; r = 5", 60.0),
        ("sum(2) floor(2)", "s = 1; u = 2; m = 3; floor = 5", 120.0),
        (
            "when + every + history",
            "when = 1; every = 2\nhistory = 4",
            7.0,
        ),
        ("2 dalam (1 + 1)", "dalam = 3", 12.0),
    ] {
        assert_eq!(value(formula, lines), expected, "{formula}");
        let beside_a_condition = format!("{lines}\nother = t > 0");
        if !formula.starts_with("mod") {
            assert_eq!(value(formula, &beside_a_condition), expected, "{formula}");
        }
    }
    assert_eq!(value("if(1 > 2 or 3 > 2, 1, 2)", "o = 2; r = 5"), 1.0);
}

#[test]
fn a_delay_is_read_in_all_its_forms() {
    // With x = 1 before the start, x' = -x(t - 1) gives 1 - t + (t - 1)²/2 from 1 to 2.
    for rate in [
        "-x(t - 1)",
        "-x (t-2τ)",
        "-x(t - τ - τ)",
        "-x(t - 2 + 1)",
        "-y(t - 1)/2\ny = 2 x",
        "-2/y(t - τ)\ny = 2/x(t - τ)",
    ] {
        let text = format!("τ = 0.5; x(0) = 1\ndx/dt = {rate}");
        close(end(&text, "x", 1.5), -0.375, 1e-6);
    }

    // Only time is delayed in a function of time, and a parameter's bracket is a factor.
    close(
        end("x' = β(t - 1); β(t) = 2 t; x(0) = 0", "x", 3.0),
        3.0,
        1e-8,
    );
    close(end("x' = β(t - 1)^2; β = 3; x(0) = 0", "x", 1.0), 1.0, 1e-8);
    let mixed = run("x' = -x(t - 1)/N(t - 9); N = 3; x(0) = 1", &[1.0]);
    assert!(codes(&mixed.warnings).contains(&"constant-at-other-time"));
}

#[test]
fn a_history_gives_the_past_and_a_missing_initial_value() {
    // x' = x(t - 1) = t + 1, from x = 2.
    for history in [
        "history x = 2 + t",
        "history: x(t) = 2 + t",
        "riwayat x = 2 + t",
        "a = 2; history x = a + t",
    ] {
        close(
            end(&format!("x' = x(t - 1)\n{history}"), "x", 1.0),
            3.5,
            1e-8,
        );
    }
}

#[test]
fn events_are_read_in_all_their_forms() {
    for (line, times) in [
        ("at 24, 48", &[24.0, 48.0][..]),
        ("at 24,48", &[24.48]),
        ("at t = 1; t = T", &[1.0, 30.0]),
        ("at 2021-05-15, 2021-05-17", &[1.0, 3.0]),
        ("when t = 7", &[7.0]),
        ("every T", &[30.0, 60.0, 90.0]),
        ("every 30 days from 5 to 70", &[5.0, 35.0, 65.0]),
        ("every 7 from 2021-05-15 to 2021-05-23", &[1.0, 8.0]),
        ("setiap T dari 5 sampai 40", &[5.0, 35.0]),
        ("pada 2021-05-15", &[1.0]),
        ("when t/100 > 5 % and t > 1", &[5.0]),
        ("pada saat t >= T", &[30.0]),
    ] {
        let text =
            format!("time: 100 days from 2021-05-14\nx' = 0; x(0) = 0; T = 30\n{line}: x = x + 1");
        let events = run(&text, &[100.0]).events;
        assert_eq!(events.len(), times.len(), "{line}");
        for (event, &time) in events.iter().zip(times) {
            close(event.time, time, 1e-9);
        }
    }
}

#[test]
fn the_keywords_are_read_in_indonesian() {
    let indonesian = "judul: Model #1
        waktu: 0 sampai 50 hari dari 2021-05-14
        S -> I : (1 - u) β S I
        I -> : γ I
        β = 0,5 dalam [0; 1]; γ = 0,2; S(0) = 1; I(0) = 0,01
        terinfeksi: I
        infeksi baru: S -> I
        bebas penyakit: S = 2
        skenario \"Masker\": β = 0,1
        kontrol u dalam [0, 1]
        minimumkan: I + u^2
        biaya akhir: I";
    let r0 = model(indonesian).r0(&Default::default()).unwrap();
    close(r0.value, 5.0, 1e-12);
}

#[test]
fn a_misuse_is_named() {
    for (lines, code) in [
        ("x' = x(t + 1)", "later-time"),
        ("x' = x(t/2)", "other-time"),
        ("x' = x(t - x)", "lag-not-constant"),
        ("x' = x(t - τ); τ = t/2", "lag-not-constant"),
        ("x' = x(t - τ); τ = -1", "negative-lag"),
        ("x' = x(t - τ); τ = 2 a; a = 1\nat 5: a = 2", "lag-changed"),
        ("x' = 1; x(0) = y(t - 1); y' = 1", "delay-out-of-place"),
        (
            "x' = q; q = x(t - 1)\nwhen q > 1: x = 0",
            "delay-out-of-place",
        ),
        ("x' = q; q = x(t - 1)\nevery 1: x = q", "delay-out-of-place"),
        (
            "x' = q; q = 2 p; p = x(t - 1)\nminimize: q",
            "delay-out-of-place",
        ),
        ("x' = q(0); q = x(t - 1)", "delay-out-of-place"),
        (
            "x' = x(t - 1); a = 1\nscenario \"A\": a = x(t - 1)",
            "delay-out-of-place",
        ),
        ("x' = -x\nhistory x = 1", "history-without-delay"),
        ("x' = x(t - 1); a = 1\nhistory a = 1", "not-a-compartment"),
        (
            "x' = x(t - 1)\nhistory x = 1\nhistory x = 2",
            "defined-twice",
        ),
        (
            "x' = x(t - 1); x(0) = 1\nhistory x = x",
            "history-reads-state",
        ),
        ("x' = 1\nwhen x: x = 0", "not-a-condition"),
        ("x' = 1\nwhen x = 5: x = 0", "equality-that-moves"),
        ("x' = 1\nwhen x > 5 x = 0", "bad-trigger"),
        ("x' = 1\nif x > 5: x = 0", "bad-trigger"),
        ("x' = 1\nevery x: x = 0", "not-constant"),
        ("x' = if(x == 1, 1, 2)", "equality-that-moves"),
        ("x' = if(0 < x > 1, 1, 2)", "bad-chain"),
        ("x' = 1 - x > 2", "condition-as-value"),
        ("x' = β; β = 0.3 > 0", "condition-as-value"),
        ("x -> y : 2 <x", "condition-as-value"),
        ("x' = if(x > 1, 2)", "bad-if"),
        ("x' = 1 if x > 1 else 2", "bad-if"),
        ("x' = interpolate(t, [1, 2], [3, 4, 5])", "table-lengths"),
        ("x' = interpolate(t, [2, 1], [3, 4])", "falling-points"),
        (
            "x' = interpolate(t, [a, 1], [3, 4]); a = 2",
            "falling-points",
        ),
        ("x' = interpolate(t, [0, 1], [x, 4])", "not-constant"),
        ("x' = if(t > 1, [1, 2], 0)", "list-out-of-place"),
        ("x <- y : 1", "bad-flow"),
        ("x' = ∫ x", "integral"),
    ] {
        assert_eq!(fault(lines), code, "{lines}");
    }
}

#[test]
fn a_function_is_written_out() {
    for (formula, lines, expected) in [
        ("f(1 + 2)", "f(x) = 2 x", 6.0),
        ("af(a)^2", "f(x) = 1 - x; a = 3", 12.0),
        (
            "g(1,2,3)",
            "g(a, b, c) = ab + f(c); f(z) = z a; a = 10",
            32.0,
        ),
        ("β(y)", "β(y(t)) = 1/y \"Rate\"; y = 4", 0.25),
        ("g(5, 2)", "g(t, dose) = t dose", 10.0),
        ("mod(7, 2)", "mod(a, b) = a b", 14.0),
        (
            "interpolate(1, days, rates)",
            "days = [0, 2]; rates = [1, a]; a = 5",
            3.0,
        ),
    ] {
        assert_eq!(value(formula, lines), expected, "{formula}");
    }
    for rate in ["f(x(t - 1)); f(z) = -z", "f(x); f(z) = -z(t - 1)"] {
        close(
            end(&format!("x(0) = 1; x' = {rate}"), "x", 1.5),
            -0.375,
            1e-6,
        );
    }

    for (lines, code) in [
        ("x' = f(x); f(z) = g(z); g(z) = f(z)", "recursive-function"),
        ("x' = f(x, 1); f(z) = z", "wrong-arguments"),
        ("x' = f; f(z) = z", "function-needs-brackets"),
        ("x' = 1; f(z) = z; f = 1", "defined-twice"),
        ("x' = 1; exp(z) = z", "reserved-name"),
        ("x' = f(5, 1); f(t, z) = z x(t)", "time-as-argument"),
    ] {
        assert_eq!(fault(lines), code, "{lines}");
    }
}

#[test]
fn what_is_left_out_is_named() {
    for (line, code) in [
        ("D^α S = -S", "fractional-derivative"),
        ("d^αS/dt^α = -S", "fractional-derivative"),
        ("d^0.9 S/dt^0.9 = -S", "fractional-derivative"),
        ("^C D_t^α S(t) = -S", "fractional-derivative"),
        ("{}_0^C D_t^{α} S = -S", "fractional-derivative"),
        ("DᵅS = -S", "fractional-derivative"),
        ("d^2S/dt^2 = -S", "bad-target"),
        ("S(t + 1) = S(t)/2", "difference-equation"),
        ("S[n+1] = S[n]/2", "difference-equation"),
        ("S_{n+1} = S_n/2", "difference-equation"),
        ("S(t) = S(t - 1)/2", "difference-equation"),
        ("S[n] = S[n - 1]/2", "difference-equation"),
        ("S' = integral(S, 0, t)", "integral"),
    ] {
        assert_eq!(fault(line), code, "{line}");
    }
}

/// The codes of the warnings that a text gives.
pub fn warnings(text: &str) -> Vec<&'static str> {
    codes(&run(text, &[1.0]).warnings)
}

#[test]
fn a_time_after_a_power_belongs_to_its_base() {
    // With x = 2 before the start, x(t - 2)² is 4 until t = 2.
    for rate in ["x^2(t-2)", "x²(t - τ)", "x^n(t-τ)", "q^2 (t - 2)", "x^2(0)"] {
        let text = format!("x' = -{rate}; x(0) = 2; τ = 2; n = 2; q = x; y' = x(t - 1); y(0) = 0");
        close(end(&text, "x", 1.0), -2.0, 1e-8);
        assert!(
            !warnings(&text).contains(&"constant-at-other-time"),
            "{rate}"
        );
        assert!(!warnings(&text).contains(&"time-as-factor"), "{rate}");
    }
    // x' = -x² gives 1/(1 + t).
    for rate in ["x^2(t)", "q²(t)"] {
        let text = format!("x' = -{rate}; x(0) = 1; q = x; on = t > 0");
        close(end(&text, "x", 1.0), 0.5, 1e-6);
    }
}

#[test]
fn a_time_that_is_multiplied_gets_a_warning() {
    let warns = |rate: &str| {
        let text = format!("x(0) = 1; n = 2; q = 0.5; y = 2 x\nx' = -0.1 {rate}");
        warnings(&text).contains(&"time-as-factor")
    };
    for rate in [
        "x^2(t-2)",
        "x²(t-n)",
        "x^n(t-2)",
        "x^2(t)",
        "(x y)(t-2)",
        "f(x)(t-2)\nf(z) = z",
        "sum(b, w[b])(t-2)\ngroups b: 1 to 2\nw[b] = x",
        "x(-2+t)",
        "x((t-2))",
        "x(max(t-2, 0))",
        "x(floor(t))",
        "y(q t)",
        "g(t-2)\ng(s) = x(s)",
    ] {
        assert!(warns(rate), "{rate}");
    }
    for rate in [
        "x(1 + q cos(n t))",
        "x^2*(t-2)",
        "n^2(t-2)",
        "x (q t)",
        "x(1 - q)",
    ] {
        assert!(!warns(rate), "{rate}");
    }

    // The plain dialect keeps the product: 1/x = 1 + t²/2.
    close(end("x' = -x^2(t); x(0) = 1", "x", 2.0), 1.0 / 3.0, 1e-6);
}

#[test]
fn a_definition_of_time_takes_another_argument() {
    for (rate, integral) in [
        ("b(mod(t,5))", 35.0),
        ("b(t - 5 floor(t/5))", 35.0),
        ("b(2 t)", 110.0),
        ("b(T)", 40.0),
        ("b(t+T)", 90.0),
        ("b(t/5)", 20.0),
        ("b(5)", 60.0),
        ("b(t-φ)", 80.0),
        ("b(1 - T)", -120.0),
        ("b(N); N = 2 y; y' = 0; y(0) = 1", 120.0),
        ("b(t) (1 - T)", -120.0),
    ] {
        let text = format!("x' = {rate}; b(t) = 1 + t; x(0) = 0; T = 3; φ = -2; on = t > 0");
        close(end(&text, "x", 10.0), integral, 1e-8);
    }

    for (rate, is_doubtful) in [("b(2 t)", true), ("b(T)", true), ("b(1 - T)", false)] {
        let text = format!("x' = {rate}; b(t) = 1 + t; x(0) = 0; T = 3");
        assert_eq!(
            warnings(&text).contains(&"argument-as-factor"),
            is_doubtful,
            "{rate}"
        );
    }
}

#[test]
fn times_without_a_space_between_them_get_a_warning() {
    for (rate, times, is_doubtful) in [
        ("0.5", "30,60", true),
        ("0.5", "90,180", true),
        ("0.5", "100,200,300", true),
        ("0,5", "2,5", false),
        ("0.5", "1,000", false),
        ("0.5", "30, 60", false),
    ] {
        let text = format!("x' = {rate}; x(0) = 0\nat {times}: x = 0");
        assert_eq!(
            warnings(&text).contains(&"one-time"),
            is_doubtful,
            "{times}"
        );
    }
}

#[test]
fn a_period_is_converted_between_days_and_weeks() {
    let text = |unit: &str, period: &str| {
        format!("time: 0 to 29 {unit}\nx' = 0; x(0) = 0\nevery {period}: x = x + 1")
    };
    assert_eq!(end(&text("days", "2 weeks"), "x", 29.0), 2.0);
    assert_eq!(end(&text("from 2021-05-14", "2 minggu"), "x", 29.0), 2.0);
    assert_eq!(end(&text("weeks", "14 days"), "x", 29.0), 14.0);
    assert_eq!(fault(&text("days", "2 months")), "period-in-other-unit");
    assert_eq!(fault(&text("days", "2 per week")), "bad-repeat");
}

#[test]
fn delays_inside_delays_are_counted() {
    for (levels, code) in [(12, "too-many-lags"), (30, "delays-too-large")] {
        let mut lines = vec![format!("x' = -q{levels}; x(0) = 1; q0 = x")];
        for i in 0..levels {
            lines.push(format!(
                "a{i} = 1/{}; q{} = (q{i}(t - a{i}) + q{i})/2",
                i + 2,
                i + 1
            ));
        }
        assert_eq!(fault(&lines.join("\n")), code);
    }
}

#[test]
fn whole_days_may_be_compared_for_equality() {
    let text = "x' = if(mod(floor(t), 7) = 0, 1, 0); x(0) = 0";
    close(end(text, "x", 20.0), 3.0, 1e-8);
    assert_eq!(fault("x' = if(mod(t, 7) = 0, 1, 0)"), "equality-that-moves");
}

#[test]
fn times_may_be_joined_by_a_word_and_flows_by_a_semicolon() {
    for line in ["at 30 and 60", "pada 30 dan 60", "at 30, and 60"] {
        let text = format!("x' = 0; x(0) = 0\n{line}: x = x + t");
        assert_eq!(end(&text, "x", 70.0), 90.0, "{line}");
    }
    let flows = "S -> I : 2; I -> R : 1\nS(0) = 9; I(0) = 0; R(0) = 0";
    close(end(flows, "R", 3.0), 3.0, 1e-8);
}
