//! The messages of optimal control.

messages! {
    BadControl "bad-control" "A control needs a name and its bounds, as in: control u in [0, 0.9]."
    Maximize "maximize" "A cost is always minimised. Write minimize: and change the sign of the formula."
    NoControl "no-control" "Optimal control needs a control and a cost. Add lines such as control u in [0, 1] and minimize: I + u^2."
    NotAControl "not-a-control" "{name} is not a control of this model. Declare it on a line that starts with control."
    ControlAtEnd "control-at-end" "The terminal cost reads the control {name}, whose value at one instant costs nothing. Put it in the minimize line."
    ControlledChange "controlled-change" "Optimal control cannot follow this timed change of {name}. A change may not set or read a control, or set a parameter from a compartment."
    ControlledRepeat "controlled-repeat" "Optimal control cannot follow a line every whose times depend on the control {name}. Give it fixed times."
    ControlWithTrigger "control-with-trigger" "Optimal control cannot follow a line when, whose times move with the controls. Make the change at fixed times, with at or every, or leave it to a control."
    ControlWithDelay "control-with-delay" "Optimal control cannot follow a delay such as I(t - τ). Replace the delay by a chain of stages."
    ControlWithJump "control-with-jump" "Optimal control needs slopes, and {text} can jump as a compartment or a control moves. Let conditions, floor and mod read only time and parameters, and use min, max or tanh for the rest."
    CostNotFinite "cost-not-finite" "The cost or the equations stop giving finite numbers under these controls. Narrow the bounds, or look for a division by zero."
    HorizonTooLong "horizon-too-long" "The horizon is too long for the speed at which this model changes, so the controls' grid cannot follow it. Shorten the horizon."
    ControlTooLarge "control-too-large" "The search would exceed the limit of {limit} million operations. Shorten the horizon, or use fewer compartments."
    NotConverged "not-converged" "No optimum was found: after {count} sweeps the optimality conditions are still off by {percent}% of the cost. Give each control a cost that curves upwards, such as u^2, or shorten the horizon."
}
