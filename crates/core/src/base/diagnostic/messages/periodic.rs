//! The messages of analysing a model that changes with time.

messages! {
    RepeatLeftOut "repeat-left-out" "The pulses (every) of line {line} are left out of this analysis at fixed values. Go by the periodic R0, or by a run."
    TriggerLeftOut "trigger-left-out" "The trigger (when) of line {line} is left out of this analysis. To analyse the model after its change, set those values."
    TriggerAtStart "trigger-at-start" "The trigger (when) of line {line} holds at the start, so this analysis has the values after its change. What it does later is left out."

    // The periodic R0. The code of each reason for having none begins with not-periodic- or
    // no-periodic-r0-.
    TrendInTime "not-periodic-trend" "There is no periodic R0, because the formula for {name} has a trend or a single change in time. For R0 over the seasons alone, hold that part at one value."
    NoCommonPeriod "not-periodic-periods" "There is no periodic R0, because the periods {first} and {second} have no common multiple within reach. Make one a multiple of the other, and write 2 pi in place of 6.28."
    PulsesEnd "not-periodic-pulses-end" "There is no periodic R0, because the pulses of line {line} come to an end. For R0 while they last, leave out their to."
    PulsesMove "not-periodic-pulses-move" "There is no periodic R0, because the times of the pulses of line {line} are themselves changed by pulses. Write a line every with fixed times for each."
    ChangedOnce "not-periodic-change" "There is no periodic R0, because line {line} changes {name} for good. For R0 before or after that change, remove the line and give that value from the start."
    TriggerWithoutDisease "not-periodic-trigger" "There is no periodic R0, because the trigger (when) of line {line} can act even if nobody is infected. Write a change that follows the calendar with every or if."
    ParameterDrifts "not-periodic-parameter" "There is no periodic R0, because the pulses never bring {name} back to an earlier value. Let them set it to fixed values."
    PulseImports "no-periodic-r0-pulse-imports" "There is no periodic R0, because the pulses of line {line} add cases to {name} when nobody is infected. For R0 without imported cases, set their number to zero."
    SeasonImports "no-periodic-r0-imports" "There is no periodic R0, because {name} changes at t = {time} when nobody is infected. For R0 without imported cases, set their rate to zero."
    PeriodicDelay "no-periodic-r0-delay" "The periodic R0 is not computed with the delay of {name}, on line {line}, which removes cases, has a changing lag, or moves the population without disease. Replace that delay by a chain of stages, or judge by a run with few cases."
    NoPeriodicSolution "no-periodic-r0-solution" "There is no periodic R0, because without disease the population settles into no cycle of the model's period. Check its births and deaths, or give its state on a line disease-free:."
    PeriodicOverdrawn "no-periodic-r0-overdrawn" "There is no periodic R0, because without disease {name} falls below zero. Let no pulse or outflow take more than is there."
    PeriodicUndefined "no-periodic-r0-undefined" "There is no periodic R0, because the formula for {name}, or its derivative, has no value at t = {time} without disease. Look for a division by zero or a root of a negative number."
    PeriodicNegative "no-periodic-r0-negative" "There is no periodic R0, because the new infections of {name} are negative for part of the period. Check for an amplitude or a share above 1."
    PeriodicNeverRecovers "no-periodic-r0-never-recovers" "There is no periodic R0, because {name} does not decline over a period even without new infections. Give it a way out, and check that no pulse multiplies it."
    PeriodicTooLarge "no-periodic-r0-too-large" "The periodic R0 would take more than the limit of {limit} operations. Use fewer groups, or periods with a shorter common multiple."
    CrowdedPeriod "no-periodic-r0-crowded" "The periodic R0 is not computed, because a period has more than the limit of {limit} jumps, pulses and waves. Replace the quickest of them by their average."
    PeriodicUnsettled "no-periodic-r0-unsettled" "The search for the periodic R0 did not converge. Rescale the model so that its rates are less extreme, or judge by a run with few cases."
    PeriodicProportions "periodic-proportions" "Without disease the population grows or dies out, so the periodic R0 is taken along the proportions that it tends to."
    PeriodicHeld "periodic-held" "The line disease-free: holds {name} still, so the periodic R0 leaves out what the seasons or pulses do to it. To include that, take {name} off the line."
    PeriodicWithoutChange "periodic-without-change" "The periodic R0 describes the long run, and leaves out the single change on line {line}."
    PeriodicStudyTooLarge "periodic-study-too-large" "The periodic R0 takes too much work over this range. Narrow it, or keep the periods out of what is varied."
    R0LeftOut "periodic-r0-left-out" "The periodic R0 would take too much work for so many runs of this model, so it is left out. Ask for fewer runs to have it."
}
