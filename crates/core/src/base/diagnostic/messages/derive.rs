//! The messages of closed forms.

messages! {
    NoClosedForm "no-closed-form" "No closed form was found for {name} within the budget of {limit} steps of algebra, so only its numbers are given."
    OneBranch "one-branch" "The formula for {name} has a condition or a table. R0 and the equilibria are derived on the branch that holds at the present values, and their formulas do not hold where another branch is taken."
    AdjointsWithDelay "adjoints-with-delay" "Pontryagin's conditions are not given, because with the delay on line {line} the adjoint equations also read later times. Replace the delay by a chain of stages to get them."
    AdjointsWithTrigger "adjoints-with-trigger" "Pontryagin's conditions are not given, because the time of the `when` on line {line} depends on the controls. Replace it by a change `at` a fixed time to get them."
    AdjointsJump "adjoints-jump" "The equation of {name} has a condition on the state, or a floor of it. The adjoint equations hold between the times at which it switches; the jumps of the adjoints at those times are not given."
    NothingToCompare "nothing-to-compare" "No values were found at which the model has this quantity, so the formula cannot be checked."
}
