//! What a name or a label suggests, in English or Indonesian. It is asked only where the equations leave a tie.

use crate::language::{CheckedModel, canonical, plain};

/// From the least like an infection to the most.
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

// Each list holds the beginnings of words.
const OTHER: &str = "uninfect noninfect healthy sehat suscep rentan aware sadar waspada inform alert cautio rumo predat \
    pemangsa prey mangsa compet pesaing immun imun ctl antibod antido antivir effector efektor killer wild vaccin vaksin";
const INFECTION: &str = "infect terinfeksi infeksi tertular expos terpapar laten ill sick sakit diseas penyakit strain \
    varian virus viral virion pathog patog parasit wolbach bacter bakteri";
const WELL: &str = "recover sembuh pulih immun imun kebal vaccin vaksin tervaksin";
const CARE: &str = "quarant karantina dikarantina isol hospital dirawat";
const DEATH: &str = "death dead die mortal kematian mati";

fn has_word(model: &CheckedModel, symbol: usize, beginnings: &str) -> bool {
    let symbol = &model.symbols[symbol];
    let text = format!(
        "{} {}",
        symbol.name,
        symbol.label.as_deref().unwrap_or_default()
    )
    .to_ascii_lowercase();
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| {
        beginnings
            .split(' ')
            .any(|beginning| word.starts_with(beginning))
    })
}

/// The letter and the subscript of a name such as I, Ih, i_2 or S_aw. A longer name is a word, and has neither.
fn letter(name: &str) -> Option<(char, String)> {
    let mut characters = name.chars();
    let first = plain(characters.next()?).to_ascii_uppercase();
    let rest = characters.as_str();
    let is_subscript =
        rest.starts_with('_') || rest.chars().filter(|c| c.is_alphabetic()).count() <= 2;
    is_subscript.then(|| (first, rest.trim_start_matches('_').to_ascii_lowercase()))
}

pub fn suggests(model: &CheckedModel, compartment: usize) -> Suggests {
    // The infected predators are infected, and the uninfected are not.
    if has_word(model, compartment, INFECTION) && !has_word(model, compartment, "anti") {
        return Suggests::Infection;
    }
    if has_word(model, compartment, OTHER) {
        return Suggests::Other;
    }
    match letter(model.name(compartment)) {
        Some(('I', _)) => Suggests::Infection,
        Some((_, subscript)) if subscript == "i" || subscript == "w" => Suggests::PerhapsInfection,
        Some(('Y' | 'V' | 'W', _)) => Suggests::PerhapsInfection,
        // A label has said what the letter stands for.
        _ if model.symbols[compartment].label.is_some() => Suggests::Nothing,
        Some(('S' | 'A' | 'P' | 'R', _)) => Suggests::PerhapsOther,
        Some(('Z', _)) => Suggests::LikelyOther,
        _ => Suggests::Nothing,
    }
}

/// What the names of some compartments suggest together. One infected stage speaks for the rest.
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
    has_word(model, compartment, CARE) || matches!(letter(model.name(compartment)), Some(('Q', _)))
}

/// Whether a compartment is named as recovered or vaccinated.
pub fn is_well(model: &CheckedModel, compartment: usize) -> bool {
    let has_label = model.symbols[compartment].label.is_some();
    has_word(model, compartment, WELL)
        || (!has_label && matches!(letter(model.name(compartment)), Some(('R' | 'V', _))))
}

/// Whether a parameter is named as a death rate usually is.
pub fn is_death_rate(model: &CheckedModel, parameter: usize) -> bool {
    has_word(model, parameter, DEATH)
        || matches!(
            letter(&canonical(model.name(parameter))),
            Some(('μ' | 'D' | 'M', _))
        )
}
