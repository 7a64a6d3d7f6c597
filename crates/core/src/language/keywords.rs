//! The keywords and the words of formulas, each with the one table of its spellings. None is
//! reserved: a keyword has its meaning only at its place in a statement, and a word of a formula
//! yields to a definition of its name.

use super::dialect::Dialect;

#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    Title,
    Time,
    Infected,
    NewInfections,
    DiseaseFree,
    Scenario,
    Minimize,
    TerminalCost,
    /// Known only so that it can be refused with advice.
    Maximize,
    At,
    Control,
    In,
    To,
    From,
    Groups,
    When,
    Every,
    History,
}

/// The keywords of the plain dialect with their spellings. Messages use the first.
const PLAIN_KEYWORDS: [(Keyword, &[&str]); 14] = [
    (Keyword::Title, &["title"]),
    (Keyword::Time, &["time"]),
    (Keyword::Infected, &["infected"]),
    (Keyword::NewInfections, &["new infections"]),
    (Keyword::DiseaseFree, &["disease-free"]),
    (Keyword::Scenario, &["scenario"]),
    (Keyword::Minimize, &["minimize", "minimise"]),
    (Keyword::TerminalCost, &["terminal cost"]),
    (Keyword::Maximize, &["maximize", "maximise"]),
    (Keyword::At, &["at"]),
    (Keyword::Control, &["control"]),
    (Keyword::In, &["in"]),
    (Keyword::To, &["to"]),
    (Keyword::From, &["from"]),
];

/// The keywords that the extended dialect adds.
const EXTENDED_KEYWORDS: [(Keyword, &[&str]); 4] = [
    (Keyword::Groups, &["groups"]),
    (Keyword::When, &["when"]),
    (Keyword::Every, &["every"]),
    (Keyword::History, &["history"]),
];

/// The further spellings of the extended dialect, most of them Indonesian.
const OTHER_SPELLINGS: [(Keyword, &[&str]); 18] = [
    (Keyword::Title, &["judul"]),
    (Keyword::Time, &["waktu"]),
    (Keyword::Infected, &["terinfeksi"]),
    (Keyword::NewInfections, &["infeksi baru"]),
    (Keyword::DiseaseFree, &["bebas penyakit"]),
    (Keyword::Scenario, &["skenario"]),
    (Keyword::Minimize, &["minimumkan", "minimalkan", "minimasi"]),
    (Keyword::TerminalCost, &["biaya akhir", "biaya terminal"]),
    (Keyword::Maximize, &["maksimumkan", "maksimalkan"]),
    (Keyword::At, &["pada"]),
    (Keyword::Control, &["kontrol", "kendali"]),
    (Keyword::In, &["dalam"]),
    (Keyword::To, &["sampai", "hingga", "until"]),
    (Keyword::From, &["dari", "mulai", "sejak"]),
    (Keyword::Groups, &["kelompok", "grup", "group"]),
    (Keyword::When, &["saat", "ketika"]),
    (Keyword::Every, &["setiap", "tiap"]),
    (Keyword::History, &["riwayat", "histori"]),
];

/// The keyword with a spelling that `is_wanted` accepts.
fn find(dialect: Dialect, is_wanted: &dyn Fn(&str) -> bool) -> Option<Keyword> {
    let search = |rows: &[(Keyword, &[&str])]| {
        let mut rows = rows.iter();
        let row = rows.find(|(_, spellings)| spellings.iter().any(|word| is_wanted(word)));
        row.map(|&(keyword, _)| keyword)
    };

    let plain = search(&PLAIN_KEYWORDS);
    if plain.is_some() || !dialect.is_extended() {
        return plain;
    }
    search(&EXTENDED_KEYWORDS).or_else(|| search(&OTHER_SPELLINGS))
}

impl Keyword {
    /// The spelling that messages use.
    pub fn name(self) -> &'static str {
        let mut rows = PLAIN_KEYWORDS.iter().chain(&EXTENDED_KEYWORDS);
        let row = rows.find(|(keyword, _)| *keyword == self);
        row.map_or("", |(_, spellings)| spellings[0])
    }

    /// Whether `word` spells this keyword, in any case.
    pub fn matches(self, word: &str, dialect: Dialect) -> bool {
        find(dialect, &|spelling| spelling.eq_ignore_ascii_case(word)) == Some(self)
    }

    /// Whether `word` spells this keyword in lower case. That is asked where `In` or `At` is more
    /// likely the name of a compartment.
    pub fn matches_exactly(self, word: &str, dialect: Dialect) -> bool {
        // No keyword is one letter, and most names are.
        word.len() > 1 && find(dialect, &|spelling| spelling == word) == Some(self)
    }

    /// The keyword of a heading, which is given in lower case and without its spaces and hyphens.
    pub fn of_heading(letters: &str, dialect: Dialect) -> Option<Self> {
        find(dialect, &|spelling| {
            let joined = spelling.bytes().filter(|byte| !matches!(byte, b' ' | b'-'));
            joined.eq(letters.bytes())
        })
    }

    /// What a mistyped heading may have been meant to be.
    pub fn suggested_headings() -> Vec<&'static str> {
        let mut headings = Vec::new();
        for rows in [&PLAIN_KEYWORDS[..], &EXTENDED_KEYWORDS, &OTHER_SPELLINGS] {
            for (keyword, spellings) in rows {
                if keyword.is_suggested() {
                    headings.push(spellings[0]);
                }
            }
        }
        headings
    }

    fn is_suggested(self) -> bool {
        match self {
            Self::Title | Self::Time | Self::Infected | Self::NewInfections => true,
            Self::DiseaseFree | Self::Scenario | Self::Minimize | Self::TerminalCost => true,
            Self::Groups | Self::When | Self::Every | Self::History => true,
            Self::Maximize | Self::At | Self::Control | Self::In | Self::To | Self::From => false,
        }
    }
}

/// Every English spelling of every keyword.
pub fn keyword_spellings() -> Vec<&'static str> {
    let rows = PLAIN_KEYWORDS.iter().chain(&EXTENDED_KEYWORDS);
    let mut all = Vec::new();
    for (_, spellings) in rows {
        all.extend_from_slice(spellings);
    }
    all
}

/// A word that the extended dialect adds to formulas.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    If,
    Mod,
    Floor,
    Interpolate,
    Sum,
    /// Known only so that it can be refused with advice.
    Integral,
    And,
    Or,
    Not,
}

const WORDS: [(Word, &[&str]); 9] = [
    (Word::If, &["if", "ifelse", "jika"]),
    (Word::Mod, &["mod"]),
    (Word::Floor, &["floor"]),
    (Word::Interpolate, &["interpolate", "interpolasi"]),
    (Word::Sum, &["sum", "jumlah", "Σ"]),
    (Word::Integral, &["integral", "integrate", "int"]),
    (Word::And, &["and", "dan"]),
    (Word::Or, &["or", "atau"]),
    (Word::Not, &["not", "tidak", "bukan"]),
];

impl Word {
    /// The word that `text` spells, in any case.
    pub fn of(text: &str) -> Option<Self> {
        let is_spelled = |spelling: &&str| spelling.eq_ignore_ascii_case(text);
        let mut rows = WORDS.iter();
        let row = rows.find(|(_, spellings)| spellings.iter().any(is_spelled));
        row.map(|&(word, _)| word)
    }

    /// Whether it joins or denies conditions. Any other is a function.
    pub fn is_connective(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Not)
    }
}

/// Whether a run of lower-case letters begins a keyword of the extended dialect, or is one of its
/// words. A function may end a longer run, as the last factor of a product.
pub fn is_extended_word(letters: &str) -> bool {
    for rows in [&EXTENDED_KEYWORDS[..], &OTHER_SPELLINGS] {
        for spelling in rows.iter().flat_map(|(_, spellings)| *spellings) {
            if spelling.split(' ').next() == Some(letters) {
                return true;
            }
        }
    }

    WORDS.iter().any(|(word, spellings)| {
        let is_part = !word.is_connective() && *word != Word::Integral;
        let is_spelled = |text: &&str| letters == *text || (is_part && letters.ends_with(text));
        spellings.iter().any(is_spelled)
    })
}
