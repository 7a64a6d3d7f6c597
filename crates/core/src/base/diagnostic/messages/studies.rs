//! The messages of the studies.

messages! {
    // Studies
    MissingOption "missing-option" "This call needs the option {name}. Add it."
    BadInterval "bad-interval" "from and to must be finite, and from must be below to. Give a range such as 0 to 1."
    StudyTooLarge "study-too-large" "This would take more than the limit of {limit} evaluations of a model this size. Ask for less, or simplify the model."
    NoThreshold "no-threshold" "No value of {name} from {low} to {high} makes R0 equal 1: R0 stays between {least} and {most}."
    ManyThresholds "many-thresholds" "R0 equals 1 at more than {limit} values of {name}. Only the lowest {limit} are given; narrow the range to see the others."
    PartlyUndefined "partly-undefined" "R0 is not defined for some values of {name} in this range, such as {value}. They were passed over."
    ZeroR0 "r0-is-zero" "R0 is 0, so it has no relative change. Give the transmission rate a value above 0."
    NoSensitivity "no-sensitivity" "R0 has a corner or a jump at this value of {name}, so it has no index. Move the value a little."
    NoPeriodicSensitivity "no-periodic-sensitivity" "The periodic R0 has no index for {name}: a small change of it meets a corner, or leaves the model without a common period."
    BranchStops "branch-stops" "A branch could not be followed past {name} = {value}. Look for a corner in the equations there."

    // Fits and sweeps
    UnknownChoice "unknown-choice" "{name} cannot be {text}. The choices are {options}."
    UnequalLengths "unequal-lengths" "{name} does not have as many values as {other}. Give both the same length."
    BadDataTimes "bad-data-times" "The times of the data (t) must be finite numbers in rising order, none before the model's start, t = {time}."
    BadCount "bad-count" "{name} is {value} at t = {time}, which cannot be a count. Leave that value out, or use least squares."
    NoInterval "row-at-start" "The value {value} of {name} at t = {time} is left out, since no interval ends at the model's start. To use it, start the model one interval earlier."
    TooFewPoints "too-few-points" "The window holds {count} observations, and there must be more than the {free} free values. Widen it, or free fewer values."
    IncreaseInside "increase-inside" "In {text}, increase(…) must stand round the whole formula, as in increase(p R)."
    TooManyFree "too-many-free" "A fit takes no more than the limit of {limit} free values or observed series. Fix some."
    ObservedNotFinite "observed-not-finite" "An observed formula is not a finite number along the run. Look for a division by zero in it."
    FitUnfinished "fit-unfinished" "The search reached its limit of work before it had converged, so these may not be the best values. Narrow the ranges, or free fewer values."
    OnBound "on-bound" "{name} = {value} sits on a bound of its range, so the best value may lie beyond it and its interval is not to be trusted."
    Undetermined "undetermined" "The data cannot determine {name}: other values fit just as well, alone or with changes to the rest. Fix it, or add another series."
    PoorlyDetermined "poorly-determined" "The data say little about {name}: its interval is wider than its value, {value}."
    TooManyRuns "too-many-runs" "That is more than the limit of {limit} runs for this model. Ask for fewer."
    FailedRuns "failed-runs" "{count} of {runs} runs failed and are left out. The first was run {index}, with the error {text}."
    Cancelled "cancelled" "The study was cancelled before it had finished, so it has no result."
    BadSpread "bad-spread" "The range of {name} needs a lower and a higher end, both above zero for a logarithmic one."
}
