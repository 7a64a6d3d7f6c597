//! The messages of analysing a model that changes with time.

messages! {
    TimeDependent "time-dependent" "The model changes with time. It is analysed with its values at t = {time}."
    RepeatLeftOut "repeat-left-out" "The changes that every makes after the start, on line {line}, are left out of this analysis at fixed values. Go by the periodic R0, or by a run."
    TriggerLeftOut "trigger-left-out" "The change that when makes, on line {line}, is left out of this analysis. To analyse the model after it, set those values."
    TriggerAtStart "trigger-at-start" "The condition of when, on line {line}, holds at the start, so this analysis has the values after its change. What it does later is left out."
}
