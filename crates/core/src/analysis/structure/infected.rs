//! The infected compartments are those on a cycle that leads from an infection, through progression or shedding, to
//! the next infection. The compartment that a contact uses up is no part of that cycle; the one that causes it is.

use super::infections::Stated;
use super::ledger::{Driver, Entry, Ledger};
use crate::linalg::Digraph;
use rustc_hash::FxHashSet;

/// How much a contact looks like an infection. Logistic growth and predation are contacts too, so only the cycles with
/// the best evidence in the model count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// The other party is a remainder, as in β I (1 - I).
    Implicit,
    /// The other party is a compartment, or a remainder of one, as in β I (N - I).
    Explicit,
    /// That compartment loses by the contact.
    Costly,
    /// It loses just what the others gain.
    Conserved,
    /// The model says so.
    Stated,
}

struct Contact<'l> {
    gain: &'l Entry,
    carriers: Vec<usize>,
    used: Vec<usize>,
    evidence: Evidence,
}

struct Reader<'l> {
    ledger: &'l Ledger,
    /// Gains that need no meeting.
    progression: Digraph,
    /// The compartments that a constant inflow keeps filled.
    is_fed: Vec<bool>,
    /// Pairs of a compartment and another whose presence makes it lose.
    harms: FxHashSet<(usize, usize)>,
}

fn is_contact(ledger: &Ledger, gain: &Entry) -> bool {
    match &gain.drivers[..] {
        [] => false,
        [only] => gain.has_remainder && !ledger.pays_for(only[0], gain),
        _ => true,
    }
}

impl<'l> Reader<'l> {
    fn new(ledger: &'l Ledger) -> Self {
        let mut progression = Digraph::new(ledger.size());
        for gain in ledger.gains().filter(|gain| !is_contact(ledger, gain)) {
            gain.drivers.iter().flatten().for_each(|&from| progression.join(from, gain.row));
        }
        let sources: Vec<usize> = ledger.gains().filter(|gain| gain.drivers.is_empty()).map(|gain| gain.row).collect();
        let losses = ledger.rows.iter().flatten().filter(|entry| !entry.is_gain);
        let harms = losses.flat_map(|loss| loss.drivers.iter().flatten().map(|&other| (loss.row, other))).collect();
        Self { ledger, is_fed: progression.downstream(&sources), progression, harms }
    }

    fn contact(&self, gain: &'l Entry, follows: &[bool]) -> Contact<'l> {
        let ledger = self.ledger;
        if let [only] = &gain.drivers[..] {
            let used: Vec<usize> = gain.pool.iter().copied().filter(|i| !only.contains(i) && *i != gain.row).collect();
            let evidence = if used.is_empty() { Evidence::Implicit } else { Evidence::Explicit };
            return Contact { gain, carriers: only.clone(), used, evidence };
        }
        let is_harmed = |driver: &Driver| {
            let mut others = gain.drivers.iter().filter(|other| *other != driver).flatten();
            driver[0] != gain.row && others.any(|&other| self.harms.contains(&(driver[0], other)))
        };
        // Of two parties that both lose (cells and virus) or neither, the susceptible one does not follow from the gain.
        let likeness = |driver: &Driver| {
            let i = driver[0];
            (
                ledger.pays_for(i, gain),
                is_harmed(driver),
                !follows[i],
                i != gain.row && self.is_fed[i],
                ledger.initial[i],
            )
        };
        let better = |a: &'l Driver, b: &'l Driver| if likeness(b) > likeness(a) { b } else { a };
        let used = gain.drivers.iter().reduce(better).cloned().unwrap_or_default();
        let total = |wanted: &dyn Fn(&Entry) -> bool| {
            ledger.matching(gain).filter(|e| wanted(e)).map(|e| e.amount).sum::<f64>()
        };
        let lost = total(&|entry| !entry.is_gain && used.contains(&entry.row));
        let evidence = match () {
            _ if [gain.amount, total(&|entry| entry.is_gain)].iter().any(|won| (won - lost).abs() < 1e-9 * lost) => {
                Evidence::Conserved
            }
            _ if !used.is_empty() && is_harmed(&used) => Evidence::Costly,
            _ => Evidence::Explicit,
        };
        let carriers = gain.drivers.iter().filter(|driver| **driver != used).flatten().copied().collect();
        Contact { gain, carriers, used, evidence }
    }
}

/// The infected compartments, in groups that each hold a whole cycle; and a member of each cycle that looked as
/// much like an infection but was left out.
pub fn groups(ledger: &Ledger, stated: &[Stated]) -> (Vec<Vec<usize>>, Vec<usize>) {
    let reader = Reader::new(ledger);
    let follows: Vec<Vec<bool>> = (0..ledger.size()).map(|row| reader.progression.downstream(&[row])).collect();
    let inferred =
        ledger.gains().filter(|gain| is_contact(ledger, gain)).map(|gain| reader.contact(gain, &follows[gain.row]));
    let told = stated.iter().flat_map(|item| &item.entries).filter(|entry| entry.is_gain);
    let told = told.map(|gain| Contact { evidence: Evidence::Stated, ..reader.contact(gain, &follows[gain.row]) });
    let contacts: Vec<Contact> = inferred.chain(told).collect();

    let mut paths = reader.progression;
    for contact in &contacts {
        contact.carriers.iter().for_each(|&carrier| paths.join(carrier, contact.gain.row));
    }
    let components = paths.components();
    let mut home = vec![0; ledger.size()];
    components.iter().enumerate().for_each(|(k, members)| members.iter().for_each(|&i| home[i] = k));
    let closing: Vec<&Contact> =
        contacts.iter().filter(|contact| contact.carriers.iter().any(|&i| home[i] == home[contact.gain.row])).collect();
    let mut evidence = vec![None; components.len()];
    for contact in &closing {
        let best = &mut evidence[home[contact.gain.row]];
        *best = Some(contact.evidence).max(*best);
    }

    // Where one cycle lives on another, only one is the infection: a disease lives on a logistic population, and an
    // immune response lives on a disease. The better evidence decides, and with equal evidence, the one underneath.
    let mut is_dropped = vec![false; components.len()];
    let mut stands_alone = vec![false; components.len()];
    for contact in &closing {
        let own = home[contact.gain.row];
        let mut hosts =
            contact.used.iter().map(|&i| home[i]).filter(|&host| host != own && evidence[host].is_some()).peekable();
        stands_alone[own] |= hosts.peek().is_none();
        for host in hosts {
            stands_alone[own] |= evidence[own] > evidence[host];
            if evidence[own] != evidence[host] {
                is_dropped[if evidence[own] > evidence[host] { host } else { own }] = true;
            }
        }
    }
    // A strain with a factor such as f β S I is no less a strain than one without.
    let rank = |k: usize| evidence[k].map(|own| if own == Evidence::Conserved { Evidence::Costly } else { own });
    let is_candidate = |k: usize| stands_alone[k] && !is_dropped[k];
    let best = (0..components.len()).filter(|&k| is_candidate(k)).filter_map(rank).max();
    let (kept, others): (Vec<usize>, Vec<usize>) =
        (0..components.len()).partition(|&k| is_candidate(k) && rank(k) == best);
    let doubts = others.into_iter().filter(|&k| rank(k) == best && best == Some(Evidence::Costly));
    (kept.into_iter().map(|k| components[k].clone()).collect(), doubts.map(|k| components[k][0]).collect())
}
