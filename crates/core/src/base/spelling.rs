//! The spellings of a name. `beta_1`, `β_1` and `𝛽_{1}` are one name: this module takes any of
//! them, and gives the canonical spelling or one in ASCII.

/// The names of the Greek letters, in Unicode's order. The gap is the final sigma.
const GREEK_WORDS: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];

/// Letters that print alike, and then the letter that stands for each.
const LOOK_ALIKES: [(&str, &str); 4] = [
    ("µϵɛϕɸϑϱϰϐßɑɣϖ∆\u{2126}∏∑ɅƟℎ", "μεεφφθρκββαγπΔΩΠΣΛΘh"),
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo"),
    ("АВЕКМНОРСТХІЅаеорсхіѕ", "ABEKMHOPCTXISaeopcxis"),
    ("₀₁₂₃₄₅₆₇₈₉", "0123456789"),
];
/// The subscript letters, and then the same on the line.
const SUBSCRIPT_LETTERS: (&str, &str) = ("ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "aehijklmnoprstuvx");

/// The character of `to` at the place where `from` holds `c`.
pub fn translate(c: char, (from, to): (&str, &str)) -> Option<char> {
    from.chars()
        .zip(to.chars())
        .find(|&(odd, _)| odd == c)
        .map(|(_, plain)| plain)
}

/// Undoes the styled alphabets that equation editors write: Unicode's Mathematical Alphanumeric
/// Symbols, which repeat each alphabet once for each style, and its full-width forms of ASCII.
fn unstyled(c: char) -> char {
    const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const LATIN_LETTERS: usize = 52;
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    const GREEK_LETTERS: usize = 58;
    const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

    let code = c as usize;
    let unstyled = match code {
        0x1D400..=0x1D6A3 => LATIN.chars().nth((code - 0x1D400) % LATIN_LETTERS),
        0x1D6A8..=0x1D7C9 => GREEK.chars().nth((code - 0x1D6A8) % GREEK_LETTERS),
        0x1D7CE..=0x1D7FF => char::from_digit(((code - 0x1D7CE) % 10) as u32, 10),
        0xFF01..=0xFF5E => char::from_u32(c as u32 - FULL_WIDTH_OFFSET),
        _ => None,
    };
    unstyled.unwrap_or(c)
}

/// The character that `c` looks like.
pub fn plain(c: char) -> char {
    if c.is_ascii() {
        return c;
    }
    let c = unstyled(c);
    LOOK_ALIKES
        .into_iter()
        .find_map(|table| translate(c, table))
        .unwrap_or(c)
}

/// The lower case of a Latin or Greek capital. Unicode's own table would add kilobytes to the
/// page's first download.
pub fn lower_case(c: char) -> char {
    match c {
        'Α'..='Ω' => char::from_u32(c as u32 - 'Α' as u32 + 'α' as u32).unwrap_or(c),
        _ => c.to_ascii_lowercase(),
    }
}

/// The letter that a word such as `beta` or `Lambda` names.
fn greek_letter(word: &str) -> Option<char> {
    let (first, rest) = word.split_at_checked(1)?;
    let index = GREEK_WORDS.iter().position(|name| {
        name.split_at_checked(1)
            .is_some_and(|(initial, tail)| initial.eq_ignore_ascii_case(first) && tail == rest)
    })?;
    let alpha = if word.starts_with(|c: char| c.is_ascii_uppercase()) {
        'Α'
    } else {
        'α'
    };
    // "Beta" stays a word, since the capital letter could not be told from B.
    char::from_u32(alpha as u32 + index as u32).filter(|&letter| plain(letter) == letter)
}

/// The one spelling of a group: a plain hyphen, and a space only between two words.
pub fn group_name(text: &str) -> String {
    let is_sign = |c: char| "-+<>≤≥".contains(c);
    let mut name = String::new();
    let mut follows_space = false;
    for c in text.chars() {
        let c = translate(c, ("−–—‐‑", "-----")).unwrap_or(c);
        if c.is_whitespace() {
            follows_space = true;
            continue;
        }
        if follows_space && !is_sign(c) && name.ends_with(|last| !is_sign(last)) {
            name.push(' ');
        }
        name.push(c);
        follows_space = false;
    }
    name
}

/// `spelling` with `respell` applied to the name before its square brackets, and with `separator`
/// between the groups in them. A group is no symbol, so `delta` there stays a word.
fn with_groups(spelling: &str, respell: fn(&str) -> String, separator: &str) -> String {
    let Some((name, rest)) = spelling.split_once('[') else {
        return respell(spelling);
    };

    let mut whole = respell(name.trim_end());
    let mut before = "[";
    for group in rest.split(',') {
        whole += before;
        whole += &group_name(group).replace(" ]", "]");
        before = separator;
    }
    whole
}

/// The one spelling of a name: `beta_1`, `β_1` and `𝛽_{1}` all give `β_1`, and `beta[a,b]` gives
/// `β[a, b]`.
pub fn canonical(spelling: &str) -> String {
    with_groups(spelling, canonical_letters, ", ")
}

fn canonical_letters(spelling: &str) -> String {
    // Most names are one Latin letter.
    if matches!(spelling.as_bytes(), [letter] if letter.is_ascii_alphabetic()) {
        return spelling.to_owned();
    }

    let mut letters = String::new();
    let mut is_in_subscript = false;
    for c in spelling.chars().filter(|c| !matches!(c, '{' | '}')) {
        let subscript = translate(c, SUBSCRIPT_LETTERS);
        if subscript.is_some() && !is_in_subscript && !letters.ends_with('_') {
            letters.push('_');
        }
        is_in_subscript = subscript.is_some();
        letters.push(subscript.unwrap_or_else(|| plain(c)));
    }

    // Each word between underscores and digits may be the name of a Greek letter.
    let is_break = |c: char| c == '_' || c.is_ascii_digit();
    let mut name = String::new();
    for part in letters.split_inclusive(is_break) {
        let word = part.trim_end_matches(is_break);
        match greek_letter(word) {
            Some(letter) => name.push(letter),
            None => name.push_str(word),
        }
        name.push_str(&part[word.len()..]);
    }
    name
}

/// A spelling of the same name without Greek letters, where there is one. Links are easier to read
/// with it.
pub fn ascii_name(spelling: &str) -> String {
    with_groups(spelling, ascii_letters, ",")
}

fn ascii_letters(spelling: &str) -> String {
    let name = canonical(spelling);
    let mut ascii = String::new();
    for c in name.chars() {
        let lower = lower_case(c);
        let word = GREEK_WORDS.get((lower as usize).wrapping_sub('α' as usize));
        match word.and_then(|word| word.split_at_checked(1)) {
            Some((first, rest)) if lower != c => ascii.extend([&first.to_ascii_uppercase(), rest]),
            Some((first, rest)) => ascii.extend([first, rest]),
            None => ascii.push(c),
        }
    }
    if canonical(&ascii) == name {
        ascii
    } else {
        name
    }
}
