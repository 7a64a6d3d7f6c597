//! The Dormand–Prince step of a kernel. It mirrors `solve/explicit.rs`.

use super::Slot;
use super::frame::{Frame, slot};
use crate::base::expr::Op::{Add, Max, Mul, Sub};
use crate::solvers::{DORMAND_PRINCE, DORMAND_PRINCE_DENSE, DORMAND_PRINCE_ERROR, POLL, STIFF};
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
    let (weights, errors) = (
        frame.weights(&y1),
        frame.combine(None, None, &DORMAND_PRINCE_ERROR, &k),
    );
    let errors = frame.each(|code, i| code.apply(Mul, h, errors[i]));
    let error = frame.norm(&errors, &weights);
    // The second stage has no weight in the error, so its NaN would not show there.
    frame.test(error, &[&errors, &k[1], &y1]);

    // The budget runs down in step with the count of attempts, so it tells when a poll is due.
    let turn = frame.code.apply(Mul, frame.budget, 1.0 / POLL as f64);
    frame.code.push_pair(turn).raw().f64x2_floor();
    let whole = frame.code.keep_half_if(!frame.code.is_twins);
    let phase = frame
        .code
        .chain(turn, &[(Sub, whole), (Sub, (1.0 / POLL as f64).into())]);
    let is_due = [frame.code.abs(phase), 0.01.into()];
    frame
        .code
        .less(is_due[0], is_due[1], false)
        .if_(BlockType::Empty);
    let [change, distance] =
        [(&k[6], &k[5], h), (&y1, &stage, STIFF.into())].map(|(a, b, scale)| {
            let difference = frame.each(|code, i| code.apply(Sub, a[i], b[i]));
            let size = frame.norm(&difference, &weights);
            frame.code.apply(Mul, scale, size)
        });
    let code = &mut frame.code;
    let (more, fewer) = (
        code.apply(Add, frame.votes, POLL as f64),
        code.apply(Sub, frame.votes, POLL as f64),
    );
    let fewer = code.extreme(Max, fewer, 0.0);
    let votes = code.choose([distance, change], more, fewer);
    let votes = code.choose(is_due, votes, frame.votes);
    code.less(slot(Slot::Patience), votes, true).br_if(2);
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
        let middle = frame.each(|code, i| {
            code.chain(
                rise[i],
                &[(Sub, last[i]), (Sub, start[i]), (Add, quartic[i])],
            )
        });
        [
            start,
            middle,
            frame.each(|code, i| code.apply(Mul, -1.0, quartic[i])),
        ]
    })
}
