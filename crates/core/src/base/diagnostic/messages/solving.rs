//! The messages of the limits, the values of a run, and solving the equations.

messages! {
    // Limits
    TextTooLong "text-too-long" "The model text is longer than the limit of {limit} bytes. Shorten it."
    TooManyCompartments "too-many-compartments" "The model has more than the limit of {limit} compartments. Merge some."
    NestedTooDeep "nested-too-deep" "This formula is nested deeper than the limit of {limit} levels. Give a part of it a name."
    NameTooLong "name-too-long" "This name is longer than the limit of {limit} characters. Put spaces between its factors, or shorten it."
    TooComplex "too-complex" "Written out, the equations exceed the limit of {limit} operations. Simplify the model."
    TooManyRows "too-many-rows" "The result would exceed the limit of {limit} rows for this model. Ask for fewer times."
    TooManySteps "too-many-steps" "The solver would need more than the limit of {limit} steps; it reached t = {time}. Shorten the horizon, loosen the tolerance, or use the method auto."
    StepTooShort "step-too-short" "A step of {step} needs more than the limit of {limit} steps. Use a longer step or a shorter horizon."
    NeedsFullModule "needs-full-module" "This model needs the full engine, which is not loaded."

    // Values and options
    NegativeInitial "negative-initial-value" "{name} is {value}, but a compartment cannot start below zero. Give it 0 or more."
    ValueNotFinite "value-not-finite" "{name} is not a finite number. Look for a division by zero, or a root or logarithm of a negative number."
    OutOfRange "out-of-range" "{name} = {value} lies outside its range, {low} to {high}."
    UnknownScenario "unknown-scenario" "The model has no scenario called {name}. Choose one of its scenarios, or none."
    UnknownInput "unknown-name" "{name} is neither a parameter nor an initial value of this model."
    SetTwice "set-twice" "{name} is set twice at once. Keep one of the two."
    UnknownOption "unknown-option" "{name} is not an option of this call. The options are {options}."
    UnknownMethod "unknown-method" "{name} is not a method. The methods are {options}."
    WrongType "wrong-type" "{name} has the wrong type. Give a value of type {expected}."
    NotPositive "not-positive" "{name} must be a finite number above zero, but it is {value}."
    BadTolerance "bad-tolerance" "rtol must lie between {low} and {high}, but it is {value}."
    BadHorizon "bad-horizon" "The horizon (until) must be a finite time after the start, t = {time}."
    BadTimes "bad-times" "times must hold finite numbers in rising order, none before the start, t = {time}."
    UntilAndTimes "until-and-times" "Both until and times are given. Keep one of the two."
    ChangeBeforeStart "change-before-start" "The change at t = {time} lies before the start, so it is made at the start."

    // Solving
    DivisionByZero "division-by-zero" "The equation of {name} divides by zero at t = {time}. Check the values in its denominators."
    OutsideDomain "outside-domain" "The equation of {name} takes a root, power or logarithm of a number outside its domain at t = {time}. Guard it with max(0, …), or check the values."
    BlowUp "blow-up" "{name} or its rate grows without bound near t = {time}. Check the signs and denominators in its equation, or stop before that time."
    Chatter "switch-chatters" "Near t = {time} the solution keeps crossing an if(…) or a step(…) of the state, which an adaptive method cannot follow. Switch on and off at two levels with when, smooth the switch, as in (1 + tanh(100 x))/2, or use a fixed-step method."
    LagChanges "lag-changes" "A change at t = {time} alters a lag, and only constant delays can be solved. Give the lag a parameter of its own, which no change sets."
    HistoryNotFinite "history-not-finite" "The history of {name} has no finite value where the equations read it at t = {time}. Remember that t is earlier than the start there, and may be negative."
    HistoryTooLong "history-too-long" "By t = {time} the steps within one lag exceed the limit of {limit} stored values. Shorten the lag, lengthen the step, or loosen the tolerance."
    Underflow "infection-underflows" "At t = {time}, {name} fell below 1e-296 and was taken to be zero, though the equations would let it return. Add a small rate of imported cases to see later waves."
    StepTooLong "step-too-long" "A step of {step} is too long for this model: {name} runs away at t = {time}. Use a shorter step, or the method auto."
    StepInaccurate "step-inaccurate" "With a step of {step}, {name} is off by {percent}% of its peak at t = {time}. Use a shorter step, or the method auto."
    Negative "negative-compartment" "The equations drive {name} below zero at t = {time}. Look for an outflow that goes on when {name} is empty."
    NegativeByStep "negative-by-step" "A step of {step} overshoots and takes {name} below zero at t = {time}. Use a shorter step, or the method auto."
    OnlyEquations "not-with-gillespie" "This study needs the equations' own solution. Choose a method other than gillespie."
}
