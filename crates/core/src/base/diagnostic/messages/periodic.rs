//! The messages of analysing a model that changes with time.

messages! {
    TimeDependent "time-dependent" "The model changes with time. It is analysed with its values at t = {time}."
}
