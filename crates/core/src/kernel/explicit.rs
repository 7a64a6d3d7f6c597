//! The Dormand–Prince step of a kernel. It mirrors `solve/explicit.rs`.

use super::Slot;
use super::frame::{Frame, slot};
use crate::expr::Op::{Add, Max, Mul, Sub};
use crate::solve::{DORMAND_PRINCE, DORMAND_PRINCE_DENSE, DORMAND_PRINCE_ERROR, POLL, STIFF};
use wasm_encoder::{BlockType, Function};

pub fn write(mut frame: Frame) -> Function {
    let (y, h) = (frame.y.clone(), frame.h);
    let (mut k, mut stage) = (vec![frame.f.clone()], y.clone());
    for (_, row) in DORMAND_PRINCE.stages {
        stage = frame.combine(Some(&y), Some(h), row, &k);
        k.push(frame.rates(&stage));
    }
    let y1 = frame.combine(Some(&y), Some(h), DORMAND_PRINCE.weights, &k);
    k.push(frame.rates(&y1));
    let (weights, errors) = (frame.weights(&y1), frame.combine(None, None, &DORMAND_PRINCE_ERROR, &k));
    let errors = frame.each(|code, i| code.apply(Mul, h, errors[i]));
    let error = frame.norm(&errors, &weights);
    // The second stage has no weight in the error, so its NaN would not show there.
    frame.test(error, &[&errors, &k[1], &y1]);

    // The budget runs down in step with the count of attempts, so it tells when a poll is due.
    frame.code.push(frame.budget).raw().i32_trunc_sat_f64_s().i32_const(POLL as i32 - 1).i32_and();
    frame.code.raw().i32_const(1).i32_eq().if_(BlockType::Empty);
    let [change, distance] = [(&k[6], &k[5], h), (&y1, &stage, STIFF.into())].map(|(a, b, scale)| {
        let difference = frame.each(|code, i| code.apply(Sub, a[i], b[i]));
        let size = frame.norm(&difference, &weights);
        frame.code.apply(Mul, scale, size)
    });
    let code = &mut frame.code;
    let (more, fewer) = (code.apply(Add, frame.votes, POLL as f64), code.apply(Sub, frame.votes, POLL as f64));
    let fewer = code.extreme(Max, fewer, 0.0);
    code.push(more).push(fewer).push(change).push(distance).raw().f64_gt().select();
    let votes = code.keep(false);
    code.push(votes).push(slot(Slot::Patience)).raw().f64_ge().br_if(2);
    code.set(frame.votes, votes);
    code.raw().end();

    let mut turns = Vec::new();
    for stage in [2, 3, 6] {
        turns.extend(frame.each(|code, i| {
            code.push(k[0][i]).push(k[stage][i]).raw().v128_xor();
            code.keep(true)
        }));
    }
    frame.close([&y1, &k[6]], error, &turns, |frame| {
        let dense = frame.combine(None, None, &DORMAND_PRINCE_DENSE, &k);
        let rise = frame.each(|code, i| code.apply(Sub, y1[i], y[i]));
        let [first, last, quartic] =
            [&k[0], &k[6], &dense].map(|slope| frame.each(|code, i| code.apply(Mul, h, slope[i])));
        let start = frame.each(|code, i| code.apply(Sub, first[i], rise[i]));
        let middle = frame.each(|code, i| code.chain(rise[i], &[(Sub, last[i]), (Sub, start[i]), (Add, quartic[i])]));
        [start, middle, frame.each(|code, i| code.apply(Mul, -1.0, quartic[i]))]
    })
}
