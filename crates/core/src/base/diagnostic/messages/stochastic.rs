//! The messages of events and of random paths.

messages! {
    // Events
    BadPeriod "bad-period" "The period of every must be a finite number above zero, but it is {value}."
    TooManyRepeats "too-many-repeats" "With a period of {value}, every would exceed the limit of {limit} changes in one run. Lengthen the period, shorten the horizon, or write the change as a flow."
    TooManyChanges "too-many-changes" "By t = {time}, the lines when and every have reached the limit of {limit} changes in one run. Shorten the horizon. If two conditions switch at one level, move their levels apart."
    EventsPileUp "events-pile-up" "Near t = {time}, this line when fires again and again, and the events pile up without end. Make its change move the state away from the level, or start and stop at two different levels."
    EndlessCascade "endless-cascade" "At t = {time}, the lines when keep making each other's conditions true, and the events pile up without end. Change one of them, so that they come to rest."
    ConditionTooCostly "condition-too-costly" "Following the condition of this line when takes too much work; the run reached t = {time}. Simplify the condition, or shorten the horizon."

    // Random paths
    NotCounts "not-counts" "{name}(0) = {value} is not a whole number, and chance acts on individuals. If the model is in fractions, multiply each initial value by the population N, and divide each contact term by N."
    Rounded "rounded-initial-value" "{name}(0) = {value} is rounded to a whole number of individuals."
    TotalDiffers "total-differs" "The equation of {name} is that of {names}, but its value at t = {time} is not. A random path keeps it equal to that sum."
    NotAFlow "not-a-flow" "The term {text} cannot be read as a flow, since it takes from {name} even when that is empty. Make it a multiple of {name}, or write the model with arrows."
    NegativeRate "negative-rate" "The flow {text} has a negative rate at t = {time}. Write it as two arrows, one each way, whose rates are never negative."
    RateNotFinite "rate-not-finite" "The flow {text} has no finite rate at t = {time}. Look for a division by zero, or for growth without bound."
    TooManyEvents "too-many-events" "One path would exceed the limit of {limit} events and leaps for this model; it reached t = {time}. Shorten the horizon, or use a smaller population."
    FewerPaths "fewer-paths" "The paths of this model are long, so only {count} of them were drawn. Shorten the horizon for more."
    RandomDelay "delay-in-random-path" "A random path cannot follow a delay such as I(t - τ), since its events depend on the present state alone. Replace the delay by a chain of stages, or keep to the deterministic solution."
    NotForGillespie "not-for-gillespie" "The method gillespie has no use for {name}. Leave it out."
}
