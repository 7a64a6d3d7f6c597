//! Every code with its English message. A message names the cause, then what to do about it.

/// A kind of error or warning: its name and its English template. Each is a constant of its own, so
/// that a wasm module carries only the messages that it can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(&'static (&'static str, &'static str));

macro_rules! messages {
    ($($constant:ident $name:literal $template:literal)*) => {
        #[allow(
            missing_docs,
            non_upper_case_globals,
            reason = "a code reads as a variant of an enum, and its template describes it"
        )]
        impl Code {
            /// The name and English template of each code.
            pub const CATALOGUE: &[(&str, &str)] = &[$(($name, $template)),*];

            $(pub const $constant: Self = Self(&($name, $template));)*
        }
    };
}

impl Code {
    pub(super) fn name(self) -> &'static str {
        let Self((name, _)) = self;
        name
    }

    pub(super) fn template(self) -> &'static str {
        let Self((_, template)) = self;
        template
    }
}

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

    // Characters and numbers
    UnknownCharacter "unknown-character" "The character {text} has no meaning here. Remove it, or start a comment with #."
    WrongEncoding "wrong-encoding" "The text holds characters that could not be decoded. Save the file as UTF-8."
    UnclosedQuote "unclosed-quote" "This label is never closed. End it with \"."
    BadNumber "bad-number" "{text} is not a number. Write it like 0.073, 0,073, 1.41e-7 or 13500000."
    NumberTooLarge "number-out-of-range" "{text} is too large or too small to compute with. Rescale the model."
    AmbiguousNumber "ambiguous-number" "{text} could be {decimal} or {grouped}. Write {grouped}, or {unambiguous} for the decimal."
    AmbiguousList "ambiguous-list" "These commas could separate items or mark decimals. Put a space after each separating comma, or use semicolons."
    AmbiguousExponent "ambiguous-exponent" "{text} could be one number, or a number times {name}. Put a space before {name}, or write the power with × 10^."
    LostPower "lost-power" "{text} looks like a power of ten that lost its form when it was copied. Write it like 1.41e-7 or 1.41 × 10^-7."
    LostSuperscript "lost-superscript" "{text} is read as plain arithmetic, but it looks like a power of ten that lost its form when it was copied. If it is one, write {power}."
    RaisedPoint "raised-point" "The dot in {text} could be a decimal point or a multiplication. Write a point or a comma for a decimal, or * to multiply."
    PointIsDecimal "point-is-decimal" "{text} is read as {decimal}, since nothing marks the point as a thousands separator. If you mean {grouped}, leave the point out."
    BadDate "bad-date" "{text} is not a date. Write it as year-month-day, like 2021-05-14."
    LooksLikeDate "looks-like-date" "{text} is read as arithmetic. For a date, write year-month-day, and give the model a start: time: 0 to 100 days from 2021-05-14."
    LooksLikeRange "looks-like-range" "{text} looks like a range, but is read as a factor. For a range, write in [0.05, 0.2] after the value."
    Citation "citation" "{text} is taken for a citation and left out. To multiply by it, put * before it."
    PercentIsComment "percent-is-comment" "The % after {text} is taken to start a comment, as in MATLAB. For per cent, leave out the space before it; for a comment, # is certain."
    PercentThenProduct "percent-then-product" "This is read as {text} per cent of what follows. If the % starts a comment, write # in its place."
    UnreadUnit "unread-unit" "{name} looks like part of a unit that cannot be read here. Write the plain value, with the unit in quotes after it: γ = 1/14 \"per day\". If {name} is a parameter, give it a value."
    OtherUnit "other-unit" "{name} has the unit {text}, but the model's unit of time is {unit}, and nothing is converted. Convert the value, as in 0.5/365 for 0.5 a year."

    // Formulas
    UnclosedBracket "unclosed-bracket" "The bracket {text} is never closed. Add the matching bracket."
    UnmatchedBracket "unmatched-bracket" "The bracket {text} has no partner. Remove it, or add the matching bracket."
    MissingValue "missing-value" "A number or a formula is missing here. Complete the line."
    Unexpected "unexpected" "{text} is not expected here. Remove it, or check the operator before it."
    MissingOperator "missing-operator" "The number {text} follows a value with no operator between them. Write the operator, or put the number first."
    EquationNumber "equation-number" "{text} looks like an equation number. Remove it, or put * before it to multiply."
    UndefinedName "undefined-name" "{name} has no value. Add a line such as {name} = 0.1."
    UnknownFunction "unknown-function" "{name} is neither a function nor a defined name. The functions are exp, ln, log, sqrt, abs, min, max, sin, cos, tanh and step."
    AmbiguousProduct "ambiguous-product" "{name} could be {first} or {second}. Put spaces between the factors."
    FunctionNeedsBrackets "function-needs-brackets" "{name} is a function. Put its argument in brackets: {name}(…)."
    OneArgument "one-argument" "{name} takes one argument. Remove the others."
    TwoArguments "two-arguments" "{name} needs at least two arguments. Write {name}(a, b)."
    OtherTime "other-time" "{name} can be read only now, as {name}(t), or at the start, as {name}(0); delays are not supported. For a product, put * before the bracket."
    AppliedQuantity "applied-quantity" "{name}(…) would be read as {name} times the bracket. Write {name} alone for its value, or put * before the bracket."
    LooksLikeIndex "looks-like-index" "{text} looks like an index, but brackets multiply. Give each group a name of its own, as in S1 and S2, or put * before the bracket."
    DivisionThenProduct "division-then-product" "a/b c is read as (a/b) c. If {text} belongs in the denominator, write a/(b c)."
    PowerThenProduct "power-then-product" "a^b c is read as (a^b) c. If {text} belongs in the exponent, write a^(b c)."

    // Lines
    EmptyModel "empty-model" "The model has no equations. Add one such as dS/dt = -β S I, or a flow such as S -> I : β S I."
    UnknownLine "unknown-line" "This line is not understood. Write an equation (dS/dt = …), a flow (S -> I : …), a value (β = …) or a comment (# …)."
    UnknownKeyword "unknown-keyword" "{name} is not a keyword. The keywords are title, time, infected, new infections, disease-free, scenario, at, control, minimize and terminal cost."
    BadTarget "bad-target" "The left side is not understood. Write a name (β), an initial value (S(0)) or a derivative (dS/dt or S')."
    BadFlow "bad-flow" "This flow is not understood. Write S -> I : rate, with two different compartments, or leave one side empty for a birth or a death."
    BadTime "bad-time" "This time line is not understood. Write time: 0 to 100 days, with the end after the start."
    BadRange "bad-range" "A range needs a lower and a higher end. Write in [0, 1]."
    BadScenario "bad-scenario" "This scenario is not understood. Write scenario \"Name\": β = 0.5, I(0) = 10."
    BadChange "bad-change" "This timed change is not understood. Write at 60: β = 0.1."
    DateNeedsStart "date-needs-start" "A date needs a start date and a unit of days or weeks. Write time: 0 to 100 days from 2021-05-14."
    ReservedName "reserved-name" "{name} is reserved for time or a function. Choose another name."
    DefinedTwice "defined-twice" "{name} is already given on line {other}. Keep one of the two."
    EquationAndFlow "equation-and-flow" "{name} has both an equation and a flow (line {other}). Describe it in one of the two ways."
    CompartmentAsValue "compartment-as-value" "{name} is a compartment. For its initial value, write {name}(0) = …."
    NotACompartment "not-a-compartment" "{name} is not a compartment. Give it an equation or a flow."
    NotSettable "not-settable" "{name} follows the state or time, so it cannot be set. Set a parameter in its formula."
    NotConstant "not-constant" "This value must not depend on the state or on time. Use numbers, parameters and initial values."
    InitialInChange "initial-in-change" "A timed change cannot set an initial value. Write {name} = … to change the compartment."
    Circular "circular-definition" "These are defined in a circle: {circle}. Give one of them a number."
    MissingInitial "missing-initial-value" "{name} has no initial value, so it starts at 0. Add {name}(0) = … to choose one."
    TakenAsInitial "taken-as-initial-value" "{name} is taken for the initial value {text}(0), since that is not given."
    StartIsNotZero "start-is-not-zero" "Time starts at {time}, so the initial values hold there and not at t = 0."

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
    Chatter "switch-chatters" "Near t = {time} the solution keeps crossing a step(…) of the state, which an adaptive method cannot follow. Smooth the switch, as in (1 + tanh(100 x))/2, or use a fixed-step method."
    Underflow "infection-underflows" "At t = {time}, {name} fell below 1e-296 and was taken to be zero, though the equations would let it return. Add a small rate of imported cases to see later waves."
    StepTooLong "step-too-long" "A step of {step} is too long for this model: {name} runs away at t = {time}. Use a shorter step, or the method auto."
    StepInaccurate "step-inaccurate" "With a step of {step}, {name} is off by {percent}% of its peak at t = {time}. Use a shorter step, or the method auto."
    Negative "negative-compartment" "The equations drive {name} below zero at t = {time}. Look for an outflow that goes on when {name} is empty."
    NegativeByStep "negative-by-step" "A step of {step} overshoots and takes {name} below zero at t = {time}. Use a shorter step, or the method auto."

    // Analysis
    NoInfection "no-infection" "No infection was found: no compartment gains from contact with another, so there is no R0. Write the transmission term with the infectious compartment in it, as in β S I."
    NoNewInfections "no-new-infections" "No infected compartment gains from contact with an uninfected one. Check the line infected:, or add a line such as new infections: I = β I."
    UnmatchedInfection "unmatched-new-infection" "This is not a gain of an infected compartment. Name the compartment, as in new infections: E = β S I."
    InfectionFromNothing "infection-from-nothing" "The new infections of {name} do not vanish when nobody is infected. Check the lines infected: and new infections:."
    NoDiseaseFreeState "no-disease-free-state" "There is no disease-free state, and so no R0: {name} still changes by {text} when nobody is infected. For R0 without imported cases, set their rate in that term to zero."
    NeverSettles "never-settles" "Without disease the population comes to no rest. Check its births and deaths. For R0 at the start, add the line {line}."
    Overdrawn "overdrawn-without-disease" "Without disease, {name} falls below zero, because an outflow goes on when it is empty. Make that outflow vanish with {name}, or for R0 at the start, add the line {line}."
    UndefinedWithoutDisease "undefined-without-disease" "R0 needs the equations without disease, but that of {name} has no value when {names} are 0. Add a tiny number to the denominator or logarithm that vanishes there, as in x/(y + 1e-9)."
    NoLinearisation "no-linearisation" "There is no R0, because the equation of {name} has no value when nobody is infected: it divides by some of {names}. Divide by the whole population there, or judge by a run with few cases."
    ProportionsOnly "proportions-only" "Without disease the population grows or dies out, so R0 is taken at the proportions that it tends to."
    RisesWithGrowth "r0-rises-with-population" "Transmission here rises with the size of the population, which grows without end. So the disease can spread in the end, whatever this R0 is. Give the population a death rate."
    NotAtRest "not-at-rest" "The given disease-free state is not an equilibrium: {name} changes there. R0 is computed at it all the same."
    BadDiseaseFree "bad-disease-free" "{name} cannot be {value} in a disease-free state. Infected compartments are 0, and the others 0 or more."
    NeverRecovers "never-recovers" "R0 is not defined, because infection in {name} never ends: V has no non-negative inverse. Give {name} a way out, by recovery or death, as a term of its own."
    NegativeInfections "negative-infections" "R0 is not defined, because the new infections of {name} are negative. Check for a share above 1 or a negative rate."
    NotDifferentiable "not-differentiable" "The equation of {name} has no finite derivative at an equilibrium, so it has no R0 or eigenvalues there. A root or a power below 1 of an empty compartment does that: raise the power to 1."
    NoEigenvalues "no-eigenvalues" "The eigenvalues could not be computed. Rescale the model so that its rates are less extreme."
    TimeDependent "time-dependent" "The model changes with time. It is analysed with its values at t = {time}."
    PopulationMismatch "population-mismatch" "The run starts with a population of {start}, but the equations sustain {sustained}, so R0 does not describe the simulated outbreak. The reproduction number at the start is {initial}."
    UnlistedInfected "unlisted-infected" "{name} causes infection but is not counted as infected, so R0 leaves it out. List it with the others on a line infected:."
    AlsoSpreads "also-spreads" "{name} also spreads by contact, but is taken for part of the population without disease. For its own R0, add the line infected: {name}."
    SeveralInfections "several-infections" "Several infections spread here, such as {first} and {second}, and R0 is the largest of their numbers. To choose one, add a line such as infected: {first}."
    ChosenByNames "chosen-by-names" "The equations alone do not say what is infected, so the names and labels decided: {names}."
    GrowthIsInfection "growth-is-infection" "{name} multiplies without any contact, so its own growth is counted as new infection in F."
    SusceptiblesRunOut "susceptibles-run-out" "In the end everyone leaves {name} without being infected, as by vaccination, and R0 describes only that end. For this outbreak, use the reproduction number at the start, {initial}."
    SusceptiblesDieOut "susceptibles-die-out" "Even without disease {name} empties in the end, and R0 describes only that end. For this outbreak, use the reproduction number at the start, {initial}."
    OnlyInTheEnd "only-in-the-end" "This population has no births, and R0 describes only the state that it reaches in the end. For this outbreak, use the reproduction number at the start, {initial}."
    UnstableWithoutDisease "unstable-without-disease" "Even without disease the population does not stay at the disease-free state: {name} grows or oscillates there. Condition A5 fails, so R0 does not decide whether the disease spreads."
    LeavesEmpty "leaves-empty-compartment" "{name} loses members even when it is empty. Condition A2 fails, so R0 may not be a threshold. Check the signs in its equation."
    R0Disagrees "r0-disagrees" "R0 is {value}, but the leading eigenvalue at the disease-free state has the real part {eigenvalue}, so they disagree on its stability. Go by the eigenvalue, and check what is counted as infected."
    ArrivesNowhere "arrives-nowhere" "Some or all of the term {text} leaves {name} and arrives in no compartment. Unless that is meant, add it to the equation of its destination."
    FromNowhere "from-nowhere" "The term {text} enters {name}, but no compartment loses it. Unless that is meant, subtract it in the equation of its source."
    ShareVanishes "share-vanishes" "Only the share {text} of the births enters {name}, and the rest arrives in no compartment. Unless that is meant, add it to another equation."
    NeverFilled "never-filled" "Nothing ever enters {name}. Check whether a term that leaves another compartment should arrive here."
    SearchIncomplete "search-incomplete" "The search cannot be sure that it found every equilibrium."
    NothingInfected "nothing-infected" "No infection was found in this model, so no equilibrium is called endemic or disease-free. A line infected: can name the infected compartments."
    RouthUnreliable "routh-unreliable" "Rounding spoils the Routh table of a polynomial of degree {degree}, so it is left out. The verdict comes from the eigenvalues."

    // Studies
    MissingOption "missing-option" "This call needs the option {name}. Add it."
    BadInterval "bad-interval" "from and to must be finite, and from must be below to. Give a range such as 0 to 1."
    StudyTooLarge "study-too-large" "This would take more than the limit of {limit} evaluations of a model this size. Ask for less, or simplify the model."
    NoThreshold "no-threshold" "No value of {name} from {low} to {high} makes R0 equal 1: R0 stays between {least} and {most}."
    ManyThresholds "many-thresholds" "R0 equals 1 at more than {limit} values of {name}. Only the lowest {limit} are given; narrow the range to see the others."
    PartlyUndefined "partly-undefined" "R0 is not defined for some values of {name} in this range, such as {value}. They were passed over."
    ZeroR0 "r0-is-zero" "R0 is 0, so it has no relative change. Give the transmission rate a value above 0."
    NoSensitivity "no-sensitivity" "R0 has a corner or a jump at this value of {name}, so it has no index. Move the value a little."
    BranchStops "branch-stops" "A branch could not be followed past {name} = {value}. Look for a corner in the equations there."
    NoClosedForm "no-closed-form" "No closed form was found for {name} within the budget of {limit} steps of algebra, so only its numbers are given."
    NothingToCompare "nothing-to-compare" "No values were found at which the model has this quantity, so the formula cannot be checked."

    // Data
    FileTooLarge "file-too-large" "The file is larger than the limit of {limit} bytes, when unpacked. Keep only the rows and columns that you need."
    TooManyCells "too-many-cells" "The table has more than the limit of {limit} cells. Keep only the rows and columns that you need."
    NoTable "no-table" "No table of numbers or dates was found in this file. Save it as CSV or xlsx, with one row for each time."
    RunawayQuote "runaway-quote" "A quotation mark on line {row} is never closed, so the rest of the file would be one cell. Remove it, or close it."
    AmbiguousColumn "ambiguous-decimal" "In the column {name}, {text} on line {row} could have a decimal mark or a thousands separator, and nothing in the file says which. Choose the decimal mark."
    AmbiguousDates "ambiguous-dates" "In the column {name}, {text} on line {row} could have the day or the month first, and nothing in the file says which. Choose the order of the dates."
    GuessedMark "guessed-decimal" "In the column {name}, {text} on line {row} is read as {value}. If that is wrong, choose the decimal mark."
    GuessedOrder "guessed-dates" "In the column {name}, {text} on line {row} is read as {value}, which keeps the rows in order. If that is wrong, choose the order of the dates."
    MixedMarks "mixed-decimals" "The column {name} has both {text} and {other}, so it is kept as text. Choose the decimal mark, or mend the file."
    YearAssumed "year-assumed" "The dates in the column {name} have no year, so the year {year} is assumed. Give the year if it is another."
    UnreadCells "unread-cells" "In the column {name}, {text} on line {row} cannot be read and is taken for a gap. Such cells in all: {count}."
    RowLeftOut "row-left-out" "Line {row}, which begins with {text}, is a total, a note or a repeated header, and is left out."
    SwappedDates "swapped-dates" "The column {name} mixes two ways of writing dates. A spreadsheet may have swapped the day and the month of those like {text} on line {row}; check them."
    UndatedRows "undated-rows" "Rows with no date in the column {name}, which may be totals, are put last. Such rows in all: {count}."
    GuessedSeparator "guessed-separator" "{text} is read as two columns. If it is one number with a decimal comma, choose another separator."
    LongRow "long-row" "Line {row} has more cells than the header. Check it for a separator inside a value. Such lines in all: {count}."
    RowsSorted "rows-sorted" "The rows were not in the order of {name}, and have been sorted by it."
    RepeatedDays "repeated-days" "Some days in {name} have more than one row, the first being {text}. Extra rows in all: {count}."
    MissingDays "missing-days" "Some days in {name} have no row, the first being {text}. Missing days in all: {count}."
    UnknownColumn "unknown-column" "The table has no column called {name}. Choose one of its columns."
    NoSuchRows "no-such-rows" "No row has {text} in the column {name}. Choose one of its values."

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

    // Optimal control
    BadControl "bad-control" "A control needs a name and its bounds, as in: control u in [0, 0.9]."
    Maximize "maximize" "A cost is always minimised. Write minimize: and change the sign of the formula."
    NoControl "no-control" "Optimal control needs a control and a cost. Add lines such as control u in [0, 1] and minimize: I + u^2."
    NotAControl "not-a-control" "{name} is not a control of this model. Declare it on a line that starts with control."
    ControlAtEnd "control-at-end" "The terminal cost reads the control {name}, whose value at one instant costs nothing. Put it in the minimize line."
    ControlledChange "controlled-change" "Optimal control cannot follow this timed change of {name}. A change may not set or read a control, or set a parameter from a compartment."
    CostNotFinite "cost-not-finite" "The cost or the equations stop giving finite numbers under these controls. Narrow the bounds, or look for a division by zero."
    HorizonTooLong "horizon-too-long" "The horizon is too long for the speed at which this model changes, so the controls' grid cannot follow it. Shorten the horizon."
    ControlTooLarge "control-too-large" "The search would exceed the limit of {limit} million operations. Shorten the horizon, or use fewer compartments."
    NotConverged "not-converged" "No optimum was found: after {count} sweeps the optimality conditions are still off by {percent}% of the cost. Give each control a cost that curves upwards, such as u^2, or shorten the horizon."

    // Stochastic simulation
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

    // Links
    LinkDamaged "link-damaged" "This link was cut short or damaged. Ask the sender for the whole link."
    LinkTooLarge "link-too-large" "The model in this link unpacks to more than the limit of {limit} bytes."
}
