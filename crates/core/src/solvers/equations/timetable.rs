//! The switches in time of a model that has many. Given a step that is about to be tried, this
//! gives the first flip in it; and as time passes, the [`Levels`] that the equations read.
//!
//! Each switch is searched by itself, ever further ahead, and a flip recomputes only what depends on
//! it. So a run with n switches takes time in proportion to n log n.

use super::agenda::Agenda;
use super::forcing::Forcing;
use crate::base::expr::{Compensated, Machine, Scalar, Source};
use crate::solvers::compiled::Levels;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// After a search that finds no flip, the next reaches this many times as far.
const SEARCH_GROWTH: f64 = 4.0;

/// What is known of a switch: it keeps its value up to the time of this entry.
struct Search {
    switch: usize,
    /// Whether it flips just after that time.
    has_flip: bool,
    /// How far the last search reached.
    length: f64,
}

pub struct Timetable<'m> {
    levels: &'m Levels,
    switches: Vec<Forcing<'m>>,
    searches: Agenda<Search>,
    now: f64,
    /// The registers of the levels' tape. Its sums are not in the order in which they were typed,
    /// and without compensation a campaign that has ended would leave a trace of rounding.
    registers: Vec<Compensated>,
    /// The registers whose operands have changed, the lowest first.
    outdated: BinaryHeap<Reverse<usize>>,
    /// The model's constants, and then the levels.
    constants: Vec<f64>,
}

impl<'m> Timetable<'m> {
    pub fn new(levels: &'m Levels, constants: &[f64], start: f64) -> Self {
        let switches = levels.switches.iter();
        let mut timetable = Self {
            levels,
            switches: switches
                .map(|parts| Forcing::new(parts, constants))
                .collect(),
            searches: Agenda::new(),
            now: start,
            registers: Vec::new(),
            outdated: BinaryHeap::new(),
            constants: constants.to_vec(),
        };
        let level_count = levels.tape.output_registers().len();
        timetable
            .constants
            .resize(constants.len() + level_count, 0.0);
        timetable.start_afresh();
        timetable
    }

    /// The model's constants, and then the levels.
    pub fn constants(&self) -> &[f64] {
        &self.constants
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        // A change of the state alone, such as a pulse, leaves all as it is.
        if self.constants[..constants.len()] == *constants {
            return;
        }
        self.constants[..constants.len()].copy_from_slice(constants);
        for switch in &mut self.switches {
            switch.set_constants(constants);
        }
        self.start_afresh();
    }

    fn start_afresh(&mut self) {
        self.searches = Agenda::new();
        let mut values = Vec::new();
        for switch in 0..self.switches.len() {
            values.push(self.switches[switch].value(self.now));
            self.search_from_now(switch);
        }

        let mut machine = Machine::new(&self.levels.tape, &self.constants);
        machine.run(Compensated::from_f64(self.now), &values);
        self.registers = machine.registers().to_vec();
        self.read_levels();
    }

    fn search_from_now(&mut self, switch: usize) {
        let search = Search {
            switch,
            has_flip: false,
            length: 0.0,
        };
        self.searches.add(self.now, search);
    }

    /// The last instant before a switch flips, if one does by `t1`.
    pub fn before_switch(&mut self, t1: f64) -> Option<f64> {
        loop {
            let earliest = self.searches.earliest()?;
            if earliest.item.has_flip {
                return (earliest.time < t1).then_some(earliest.time);
            }

            let entry = self.searches.take_before(t1)?;
            let switch = entry.item.switch;
            let further = entry.time + SEARCH_GROWTH * entry.item.length;
            let end = further.clamp(t1, f64::MAX);
            let flip = self.switches[switch].before_switch(entry.time, end);
            let search = Search {
                switch,
                has_flip: flip.is_some(),
                length: end - entry.time,
            };
            self.searches.add(flip.unwrap_or(end), search);
        }
    }

    /// Brings the levels up to the time `t`.
    pub fn move_to(&mut self, t: f64) {
        self.now = t;
        while let Some(entry) = self.searches.take_before(t) {
            let switch = entry.item.switch;
            if let Some(register) = self.levels.switch_registers[switch] {
                let value = self.switches[switch].value(t);
                self.write(register, Compensated::from_f64(value));
            }
            self.search_from_now(switch);
        }

        while let Some(Reverse(register)) = self.outdated.pop() {
            if let Source::Apply(op, a, b) = self.levels.sources[register] {
                let value = Compensated::apply(op, self.registers[a], self.registers[b]);
                self.write(register, value);
            }
        }
        self.read_levels();
    }

    fn write(&mut self, register: usize, value: Compensated) {
        let old = self.registers[register];
        if old == value || (old.value.is_nan() && value.value.is_nan()) {
            return;
        }
        self.registers[register] = value;
        for &user in &self.levels.users[register] {
            self.outdated.push(Reverse(user));
        }
    }

    fn read_levels(&mut self) {
        let outputs = self.levels.tape.output_registers();
        let first = self.constants.len() - outputs.len();
        for (level, &register) in self.constants[first..].iter_mut().zip(outputs) {
            *level = self.registers[register].value;
        }
    }
}
