//! The messages of random paths.

messages! {
    NotCounts "not-counts" "{name}(0) = {value} is not a whole number, and chance acts on individuals. If the model is in fractions, multiply each initial value by the population N, and divide each contact term by N."
    Rounded "rounded-initial-value" "{name}(0) = {value} is rounded to a whole number of individuals."
    TotalDiffers "total-differs" "The equation of {name} is that of {names}, but its value at t = {time} is not. A random path keeps it equal to that sum."
    NotAFlow "not-a-flow" "The term {text} cannot be read as a flow, since it takes from {name} even when that is empty. Make it a multiple of {name}, or write the model with arrows."
    NegativeRate "negative-rate" "The flow {text} has a negative rate at t = {time}. Write it as two arrows, one each way, whose rates are never negative."
    RateNotFinite "rate-not-finite" "The flow {text} has no finite rate at t = {time}. Look for a division by zero, or for growth without bound."
    TooManyEvents "too-many-events" "One path would exceed the limit of {limit} events and leaps for this model; it reached t = {time}. Shorten the horizon, or use a smaller population."
    FewerPaths "fewer-paths" "The paths of this model are long, so only {count} of them were drawn. Shorten the horizon for more."
    NotForGillespie "not-for-gillespie" "The method gillespie has no use for {name}. Leave it out."
    OnlyEquations "not-with-gillespie" "This study needs the equations' own solution. Choose a method other than gillespie."
}
