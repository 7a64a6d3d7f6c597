//! Takes a symbol's name and label, and gives what they suggest, in English or Indonesian. Names
//! are consulted only where the equations leave a tie.

use crate::language::{CheckedModel, canonical, plain};

/// What a name suggests, from the least like an infection to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Suggests {
    /// A word such as "aware" or "predator".
    Other,
    /// The Z of an immune response or of zooplankton, which may also stand for Zika.
    LikelyOther,
    /// A letter that seldom stands alone for an infection: S, A, P or R.
    PerhapsOther,
    Nothing,
    /// Y, V or W, or the subscript i or w.
    PerhapsInfection,
    /// The letter I, or a word such as "infected".
    Infection,
}

// Each list holds the beginnings of words, with spaces between them.
const OTHER_WORDS: &str = "uninfect noninfect healthy sehat suscep rentan aware sadar waspada \
    inform alert cautio rumo predat pemangsa prey mangsa compet pesaing immun imun ctl antibod \
    antido antivir effector efektor killer wild vaccin vaksin";
const INFECTION_WORDS: &str = "infect terinfeksi infeksi tertular expos terpapar laten ill sick \
    sakit diseas penyakit strain varian virus viral virion pathog patog parasit wolbach bacter \
    bakteri";
const IMMUNE_WORDS: &str = "recover sembuh pulih immun imun kebal vaccin vaksin tervaksin";
const CARE_WORDS: &str = "quarant karantina dikarantina isol hospital dirawat";
const DEATH_WORDS: &str = "death dead die mortal kematian mati";

/// A name with more letters than this after its first, and no underscore there, is a word.
const MOST_SUBSCRIPT_LETTERS: usize = 2;

/// Whether a word of a symbol's name or label has one of the beginnings in a list.
fn has_word(model: &CheckedModel, symbol: usize, beginnings: &str) -> bool {
    let symbol = &model.symbols[symbol];
    let label = symbol.label.as_deref().unwrap_or_default();
    let (name, _) = split_groups(&symbol.name);
    contains_word(&format!("{name} {label}"), beginnings)
}

/// The parts of a name such as I[child] before and after its bracket.
fn split_groups(name: &str) -> (&str, &str) {
    name.split_once('[').unwrap_or((name, ""))
}

fn contains_word(text: &str, beginnings: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| {
        beginnings
            .split(' ')
            .any(|beginning| word.starts_with(beginning))
    })
}

/// The letter, in upper case, and the subscript, in lower case, of a name such as I, Ih, i_2 or
/// S_aw. A word has neither.
fn letter_and_subscript(name: &str) -> Option<(char, String)> {
    let (name, _) = split_groups(name);
    let mut characters = name.chars();
    let letter = plain(characters.next()?).to_ascii_uppercase();
    let rest = characters.as_str();

    let further_letters = rest.chars().filter(|c| c.is_alphabetic()).count();
    if !rest.starts_with('_') && further_letters > MOST_SUBSCRIPT_LETTERS {
        return None;
    }
    Some((letter, rest.trim_start_matches('_').to_ascii_lowercase()))
}

fn letter(name: &str) -> Option<char> {
    letter_and_subscript(name).map(|(letter, _)| letter)
}

fn has_label(model: &CheckedModel, symbol: usize) -> bool {
    model.symbols[symbol].label.is_some()
}

/// A group's name counts only where the rest says nothing: X[prey] is prey, but I[wild] is infected.
pub fn suggests(model: &CheckedModel, compartment: usize) -> Suggests {
    let (_, groups) = split_groups(model.name(compartment));
    let suggestion = family_suggests(model, compartment);
    if suggestion != Suggests::Nothing {
        suggestion
    } else if contains_word(groups, INFECTION_WORDS) {
        Suggests::Infection
    } else if contains_word(groups, OTHER_WORDS) {
        Suggests::Other
    } else {
        Suggests::Nothing
    }
}

fn family_suggests(model: &CheckedModel, compartment: usize) -> Suggests {
    // "Infected predators" are infected, and an "anti-virus" is not.
    if has_word(model, compartment, INFECTION_WORDS) && !has_word(model, compartment, "anti") {
        return Suggests::Infection;
    }
    if has_word(model, compartment, OTHER_WORDS) {
        return Suggests::Other;
    }

    let Some((letter, subscript)) = letter_and_subscript(model.name(compartment)) else {
        return Suggests::Nothing;
    };
    match letter {
        'I' => Suggests::Infection,
        'Y' | 'V' | 'W' => Suggests::PerhapsInfection,
        _ if subscript == "i" || subscript == "w" => Suggests::PerhapsInfection,
        // A label has said what the letter stands for.
        _ if has_label(model, compartment) => Suggests::Nothing,
        'S' | 'A' | 'P' | 'R' => Suggests::PerhapsOther,
        'Z' => Suggests::LikelyOther,
        _ => Suggests::Nothing,
    }
}

/// What the names of some compartments suggest together. One that is plainly infected decides, and
/// failing that, one that is likely something else.
pub fn together(each: impl Iterator<Item = Suggests> + Clone) -> Suggests {
    let least = each.clone().min().unwrap_or(Suggests::Nothing);
    let most = each.max().unwrap_or(Suggests::Nothing);
    if most < Suggests::Infection && least <= Suggests::LikelyOther {
        least
    } else {
        most
    }
}

/// Whether a compartment is named as quarantined or in hospital.
pub fn is_in_care(model: &CheckedModel, compartment: usize) -> bool {
    has_word(model, compartment, CARE_WORDS) || letter(model.name(compartment)) == Some('Q')
}

/// Whether a compartment is named as recovered or vaccinated.
pub fn is_immune(model: &CheckedModel, compartment: usize) -> bool {
    let has_usual_letter = matches!(letter(model.name(compartment)), Some('R' | 'V'));
    has_word(model, compartment, IMMUNE_WORDS)
        || (has_usual_letter && !has_label(model, compartment))
}

/// Whether a parameter is named as a death rate usually is.
pub fn is_death_rate(model: &CheckedModel, parameter: usize) -> bool {
    let name = canonical(model.name(parameter));
    has_word(model, parameter, DEATH_WORDS) || matches!(letter(&name), Some('μ' | 'D' | 'M'))
}
