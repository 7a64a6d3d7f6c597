//! The messages of closed forms.

messages! {
    NoClosedForm "no-closed-form" "No closed form was found for {name} within the budget of {limit} steps of algebra, so only its numbers are given."
    NothingToCompare "nothing-to-compare" "No values were found at which the model has this quantity, so the formula cannot be checked."
}
