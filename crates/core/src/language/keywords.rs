//! The keywords, and the one table of their spellings. No keyword is reserved: each has its meaning
//! only at its place in a statement, and is an ordinary name elsewhere.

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
}

/// Each keyword with its spellings. Messages use the first.
const KEYWORDS: [(Keyword, &[&str]); 14] = [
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

impl Keyword {
    fn spellings(self) -> &'static [&'static str] {
        let row = KEYWORDS.iter().find(|(keyword, _)| *keyword == self);
        row.map_or(&[], |(_, spellings)| spellings)
    }

    /// The spelling that messages use.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// Whether `word` spells this keyword, in any case.
    pub fn matches(self, word: &str) -> bool {
        let mut spellings = self.spellings().iter();
        spellings.any(|spelling| spelling.eq_ignore_ascii_case(word))
    }

    /// Whether `word` spells this keyword in lower case. That is asked where `In` or `At` is more
    /// likely the name of a compartment.
    pub fn matches_exactly(self, word: &str) -> bool {
        self.spellings().contains(&word)
    }

    /// The keyword of a heading, which is given in lower case and without its spaces and hyphens.
    pub fn of_heading(letters: &str) -> Option<Self> {
        for (keyword, spellings) in KEYWORDS {
            for spelling in spellings {
                let joined = spelling.bytes().filter(|byte| !matches!(byte, b' ' | b'-'));
                if joined.eq(letters.bytes()) {
                    return Some(keyword);
                }
            }
        }
        None
    }

    /// What a mistyped heading may have been meant to be.
    pub fn suggested_headings() -> Vec<&'static str> {
        let mut headings = Vec::new();
        for (keyword, spellings) in KEYWORDS {
            if keyword.is_suggested() {
                headings.push(spellings[0]);
            }
        }
        headings
    }

    /// Whether all that follows its colon is plain text, which the lexer must not take apart.
    fn takes_text(self) -> bool {
        match self {
            Self::Title => true,
            Self::Time | Self::Infected | Self::NewInfections | Self::DiseaseFree => false,
            Self::Scenario | Self::Minimize | Self::TerminalCost | Self::Maximize => false,
            Self::At | Self::Control | Self::In | Self::To | Self::From => false,
        }
    }

    /// Whether `word` spells such a keyword.
    pub fn opens_text(word: &str) -> bool {
        let mut keywords = KEYWORDS.iter();
        keywords.any(|(keyword, _)| keyword.takes_text() && keyword.matches(word))
    }

    fn is_suggested(self) -> bool {
        match self {
            Self::Title
            | Self::Time
            | Self::Infected
            | Self::NewInfections
            | Self::DiseaseFree
            | Self::Scenario
            | Self::Minimize
            | Self::TerminalCost => true,
            Self::Maximize | Self::At | Self::Control | Self::In | Self::To | Self::From => false,
        }
    }
}

/// Every spelling of every keyword.
pub fn keyword_spellings() -> Vec<&'static str> {
    KEYWORDS.map(|(_, spellings)| spellings).concat()
}
