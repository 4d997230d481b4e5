// Each sentence that a summary can hold with a figure in it, and how to work that figure out from results.json.
// A slot stands for a figure or a name. Nothing here is shared with the code that writes the sentences.
const total = (values) => values.reduce((a, b) => a + b, 0);
const most = (values) => values.reduce((a, b) => Math.max(a, b));
const indexOfMost = (values) => values.indexOf(most(values));
const dayOf = (date) => Date.parse(date) / 864e5;
/** What a slot should hold, beside a plain number or name. */
const share = (value) => ({ share: value });
const date = (start, days = 0) => ({ day: dayOf(start) + days });
const length = (days) => ({ days });
const ranged = ({ estimate, interval }, as = (value) => value) => [estimate, ...interval].map(as);

function lockdownFacts(result) {
  const { policies, options, places } = result;
  const { origin, destination, tiered, evaluated, uniform, none } = policies;
  const byHome = origin && origin.welfareLoss < 0.98 * (destination?.welfareLoss ?? Infinity);
  const plan = evaluated ?? tiered ?? (byHome ? origin : destination) ?? uniform;
  const name = Object.keys(policies).find((key) => policies[key] === plan);
  const { breaks, levels, direction } = plan.byPlace;
  const isCut = (level) => 1 - level >= 0.05;
  const periods = [...levels.keys()].filter((p) => levels[p].some(isCut));
  const weights = places.map((place) => (direction === "in" ? place.present : place.population));
  return {
    ...{ plan, name, none, uniform, options },
    deaths: (policy) => (result.fitted ? policy.expectedDeaths : policy.deaths),
    toCome: (policy) => share(total(policy.daily.newInfections) / result.region.population),
    deepest: most(
      levels.map((period) => total(period.map((level, i) => (1 - level) * weights[i])) / total(weights)),
    ),
    from: date(options.start, breaks[periods[0]]),
    to: date(options.start, breaks[periods.at(-1) + 1] - 1),
    spellIn(placeName) {
      const own = levels.map((period) => period[places.findIndex((place) => place.name === placeName)]);
      const days = total(own.map((level, p) => (isCut(level) ? breaks[p + 1] - breaks[p] : 0)));
      return [share(1 - Math.min(...own)), length(days)];
    },
  };
}

const withFacts = (facts, sentences) =>
  Object.fromEntries(
    Object.entries(sentences).map(([text, figures]) => [
      text,
      (result, slots) => figures(facts(result), result, slots),
    ]),
  );

const waveAfter = ({ infectionsAfter }, { options, region }) => [
  share(Math.exp(-options.horizon / options.vaccineDays)),
  share(infectionsAfter / region.population),
];
const WAVE_AFTER =
  "If no vaccine has come when the horizon ends, which has a chance of {}, another {} of people can then be infected.";

const onFit = {
  "The epidemic is fitted to the counts up to {}, when {} of people had been infected and R was {}.": ({
    fitted,
  }) => [date(fitted.options.to), share(fitted.infected.estimate), fitted.reproductionNumber.estimate],
};

const lockdown = {
  ...onFit,
  ...withFacts(lockdownFacts, {
    "found stops up to {} of all commuting, from {} to {}(?: with breaks)?, unless a vaccine comes first.": (
      f,
    ) => [share(f.deepest), f.from, f.to],
    ": by {}, another {} of people are infected, against {} with no restriction.": (f) => [
      date(f.options.start, f.options.horizon - 1),
      f.toCome(f.plan),
      f.toCome(f.none),
    ],
    "share of commuting stops in {} \\(up to {}, for {}\\)": (f, _, [name]) => [name, ...f.spellIn(name)],
    [WAVE_AFTER]: (f, result) => waveAfter(f.plan, result),
    " and {} more stay open": (f, { places }) => [
      places.filter(({ name }) => f.spellIn(name)[1].days === 0).length - 2,
    ],
    "The model expects {} deaths.": (f) => [f.deaths(f.plan)],
    "under this plan costs {} days of the region's income": (f) => [f.plan.welfareLoss],
    "income, against {} with no restriction.": (f) => [f.none.welfareLoss],
    "against {} under the best uniform lockdown and {} with no restriction.": (f) => [
      f.uniform.welfareLoss,
      f.none.welfareLoss,
    ],
    "Deaths are {} against {}.": (f) => [f.deaths(f.plan), f.deaths(f.none)],
    "Targeting (?:saves|gains little here:) {}\\.(?!\\d)": (f) => [
      share(1 - f.plan.welfareLoss / f.uniform.welfareLoss),
    ],
    "This plan costs {} more than that.": (f) => [share(f.plan.welfareLoss / f.uniform.welfareLoss - 1)],
    "route apart would save {},": (f, { policies }) => [
      share(1 - policies.bilateral.welfareLoss / f.uniform.welfareLoss),
    ],
    "Keeping to the tiers {} and {}, changed at most every {}, costs {} days (?:more|less) than the freely set plan by workplace \\({}\\).":
      (f, { policies }) => {
        const extra = Math.abs(f.plan.welfareLoss - policies.destination.welfareLoss);
        return [
          ...f.options.tiers.map(share),
          length(f.options.tierDays),
          extra,
          share(extra / policies.destination.welfareLoss),
        ];
      },
    "the value of a life, here {} years": (f) => [f.options.valueOfLife],
    "(?:This run assumes|put that effect at) {}(?=,| \\()": (_, { calibration }) => [
      calibration.densityExponent,
    ],
    "\\(95% interval {} to {}\\)": (_, { calibration }) => calibration.densityEstimate.interval,
    "on a scale from 0 \\(not at all\\) to 1 ": () => [],
    "At {}, targeting would save {}\\.(?!\\d)": (f, { comparison: { policies, densityExponent } }) => [
      densityExponent,
      share(1 - policies[f.name].welfareLoss / policies.uniform.welfareLoss),
    ],
    "At most {} of the {} beds available": (f, { capacity }) => [most(f.plan.daily.beds), capacity.beds],
    "they need {} of capacity.": (f) => [share(f.plan.peakLoad)],
    "your plan costs {} days of the region's income, with {} deaths.": (f) => [
      f.plan.welfareLoss,
      f.deaths(f.plan),
    ],
    "No restriction costs {} days, with {} deaths.": (f) => [f.none.welfareLoss, f.deaths(f.none)],
    "infections peak at {} a day, on {}\\.": ({ plan, options }) => [
      most(plan.daily.newInfections),
      date(options.start, indexOfMost(plan.daily.newInfections)),
    ],
  }),
};
for (const name of ["none", "uniform", "origin", "destination", "bilateral", "tiered", "evaluated"]) {
  lockdown[`\\n${name} +{} +{}(?= |\\n|$)(?: +-?[\\d.]+%)?`] = ({ policies, fitted }) => [
    policies[name].welfareLoss,
    policies[name][fitted ? "expectedDeaths" : "deaths"],
  ];
}

const widest = ({ frontier }) => Object.values(frontier).at(-1);
const frontier = {
  "value of life runs from {} to {} annual wages, the best plans allow from {} to {} infections from {} to {}\\.":
    (result) => [
      ...["valueOfLife", "infections"].flatMap((field) => [
        widest(result)[0][field],
        widest(result).at(-1)[field],
      ]),
      result.options.start,
      result.options.until,
    ],
  "loses up to {} less income than a uniform one, which it does at {} infections.": (result) => {
    const best = widest(result)[indexOfMost(widest(result).map(({ saving }) => saving ?? -1))];
    return [share(best.saving), best.infections];
  },
  "gives {} infections and loses {} of income.": ({ observed }) => [
    observed.infections,
    share(observed.incomeLoss),
  ],
  "could have been had for {}\\.(?!\\d)": ({ observed }) => [
    share(Object.values(observed.lossAtEqualInfections).at(-1)),
  ],
  "The reported cases imply {} infections, so this R0 [^.]*R0 to them.": ({ observed }) => [
    observed.reportedInfections,
  ],
};

function closuresFacts({ levels, courses, tiers, uniformEfficiency, options }) {
  const own = levels.filter(({ outside }) => !outside);
  const jobs = total(own.map((place) => place.jobs));
  const { infected, firstLocalRise } = courses.targeted;
  const turn = infected.findIndex((count, day) => count > 1.00001 * infected[day - 1] + 0.001);
  return {
    ...{ jobs, options, infected, turn },
    open: total(own.map((place) => place.jobs * place.level)) / jobs,
    uniform: tiers?.uniformEfficiency ?? uniformEfficiency,
    count: (low, high) => own.filter(({ level }) => level >= low && level < high).length,
    broken: options.goal === "decline" ? (firstLocalRise ?? turn) : turn,
  };
}

const closures = {
  ...onFit,
  ...withFacts(closuresFacts, {
    "(?:in total|in every place|that has cases) from {}(?=[,:])": (f) => [date(f.options.date)],
    "keep R at or below 1": () => [],
    "closures keep {} of jobs open, against {} if": (f) => [share(f.open), share(f.uniform)],
    "Targeting keeps {} more jobs open.": (f) => [(f.open - f.uniform) * f.jobs],
    "gains little here: {} jobs in a hundred.": (f) => [100 * (f.open - f.uniform)],
    "closes {} places?": (f) => [f.count(0, 0.005)],
    "restricts {} places? in part": (f) => [f.count(0.005, 0.995)],
    "leaves {} places? open": (f) => [f.count(0.995, 2)],
    "R under the plan is {}(?=,| before)": (_, result) => [result.reproductionNumber],
    "at an R0 of {}\\.(?!\\d)": (_, result) => [result.r0],
    "the goal is met for {} days.": (f) => [f.broken - 1],
    "falling for all {} days": (f) => [f.turn < 0 ? f.infected.length - 1 : Number.NaN],
    "rises from {}, and reaches {} times its low point within {} days.": (f) => [
      date(f.options.date, f.turn),
      most(f.infected.slice(f.turn)) / f.infected[f.turn - 1],
      f.options.days,
    ],
    "the tiers {}, {} and {} closes {} more jobs in a hundred than the best plan on any levels, which keeps {} open.":
      (f, { tiers }) => [
        ...f.options.tiers.map(share),
        100 * (tiers.continuousEfficiency - f.open),
        share(tiers.continuousEfficiency),
      ],
    "off the tiers, would do better: {}\\.(?!\\d)": (_, result) => [share(result.uniformEfficiency)],
    "where about {} people are infectious.": (_, { binding }) => [binding[0].infectious],
    "runs from {} to {}, and this plan meets its goal in {} of them.": (_, { uncertainty }) => [
      ...uncertainty.band.map(({ efficiency }) =>
        efficiency === null ? "no plan at all" : share(efficiency),
      ),
      share(uncertainty.chanceOfMeetingGoal),
    ],
    "the floor were {} or less": (_, { infeasibility }) => [
      Math.floor(1000 * infeasibility.highestFloor) / 1000,
    ],
  }),
};

const shareOfCases = ({ days }, source) =>
  share(
    total(days.map((day) => day[source])) /
      total(days.map(({ local, network, endemic }) => local + network + endemic)),
  );
const count = (cases, { region }) => (cases > region.population ? "more than the population" : cases);
const spread = {
  "Of the {} cases from {} to {}, the fit puts {} down to spread between places along commuting links, {} to spread within places and {} to neither.":
    (result) => [
      total(result.days.map(({ observed }) => observed)),
      date(result.options.from),
      date(result.options.to),
      ...["network", "local", "endemic"].map((source) => shareOfCases(result, source)),
    ],
  "it is {} with {} dispersion, as here, and {} with {} dispersion.": (result) => [
    shareOfCases(result, "network"),
    result.options.dispersion,
    share(result.otherDispersion.networkShare),
    result.otherDispersion.dispersion,
  ],
  "(?<=\\. )(\\w[\\w ]*) matters most: by the fit, one more case there leads to {} more": ({
    impulse,
    places,
  }) => {
    const totals = impulse.map(({ totalBefore }) => totalBefore);
    return [places[indexOfMost(totals)].name, most(totals)];
  },
  "R was {} before {} and {} after. Had it not changed, the expected count would be {}\\.": (result) => [
    result.reproduction.before.spectral.estimate,
    date(result.options.policyDate),
    result.reproduction.after.spectral.estimate,
    count(result.noLockdown.cumulative.at(-1), result),
  ],
  "would make it {}, against {} for the (?:2 places|place) with": (result) =>
    [result.targets.at(-1), result.targets.at(-1).mostCases].map(({ expectedCases }) =>
      count(expectedCases, result),
    ),
  "From {} to {}, the expected count is {}\\.": (result) => [
    date(result.options.to, 1),
    date(result.options.to, result.options.closeDays),
    count(result.ahead.open.expectedCases, result),
  ],
  "would make it {}, the fewest": (result) => [count(result.ahead.targets.at(-1).expectedCases, result)],
  "in place of the policy would give {}\\.": (result) => [count(result.ownSet.expectedCases, result)],
  "(?<=those of your choice of [^.]*)would make it {}\\.": (result) => [
    count(result.ahead.ownSet.expectedCases, result),
  ],
  "miss by {} (less|more) than those of a fit with no network, and by {} (less|more) than": ({
    backtest: { network, noNetwork, lastValue },
  }) =>
    [noNetwork, lastValue].flatMap(({ wis }) => [
      share(Math.abs(1 - network.wis / wis)),
      network.wis <= wis ? "less" : "more",
    ]),
};

const losses = ({ scenarios: { full, lockdown } }, measure) => [
  full[measure] <= lockdown[measure] ? "disclosure" : "the lockdown",
  share(full[measure]),
  share(lockdown[measure]),
];
const disclosure = {
  "Over {} with nothing published, the model expects {} detected cases and {} deaths.": ({
    options,
    scenarios: { none },
  }) => [length(options.days), none.detected, none.deaths],
  "(cuts|raises) the cases by {}, and (cuts|raises) the deaths by {}\\.(?!\\d)": ({
    scenarios: { none, full },
  }) =>
    ["detected", "deaths"].flatMap((what) => [
      full[what] <= none[what] ? "cuts" : "raises",
      share(Math.abs(1 - full[what] / none[what])),
    ]),
  "No lockdown of {} from day {} does": ({ lockdown }) => [
    length(lockdown.toDay - lockdown.fromDay),
    lockdown.fromDay,
  ],
  "Keeping {} of people home for {} (?:would|gives)": ({ lockdown, options }) => [
    share(lockdown.share),
    length(Math.min(lockdown.toDay, options.days) - lockdown.fromDay),
  ],
  "{} cases, against {} with disclosure": ({ scenarios }) => [
    scenarios.lockdown.detected,
    scenarios.full.detected,
  ],
  "leisure, {} is cheaper \\({} of welfare for disclosure, {} for the lockdown": (result) =>
    losses(result, "welfareLoss"),
  "as a cost too, {} is \\({} of welfare for disclosure, {} for the lockdown": (result) =>
    losses(result, "feltLoss"),
  "in Seoul in 2020": () => [],
};

const RANGE = "{} \\({} to {}\\)";
const OUTCOMES = {
  cases: "cases",
  deaths: "deaths",
  admissions: "admissions",
  "hospital beds in use": "occupied",
  "intensive care beds in use": "icu",
};
const fit = {
  "If {} of infections are reported, then": ({ weeks }) => [share(weeks.at(-1).reported.estimate)],
  [`[Bb]y {}, ${RANGE} of people had been infected, about {} of them in the last week.`]: ({ weeks }) => [
    date(weeks.at(-1).date),
    ...ranged(weeks.at(-1).infected, share),
    weeks.at(-1).infections.estimate,
  ],
  [`then causing ${RANGE} more`]: ({ weeks }) => ranged(weeks.at(-1).reproductionNumber),
  "About {} of infections are now reported": ({ weeks }) => [share(weeks.at(-1).reported.estimate)],
  "Ranges are 95% intervals|under 4 weeks of counts": () => [],
  [`the next {} weeks bring ${RANGE} deaths.`]: ({ projection }) => [
    projection.weeks.length,
    total(projection.weeks.map(({ deaths }) => deaths.estimate)),
    ...projection.deaths.interval,
  ],
  "to within {} on average.": ({ series }) => [
    share(Math.ceil(100 * most(series.map(({ totalError }) => (totalError > 0.2 ? 0 : totalError)))) / 100),
  ],
  "misses the region's weekly {} by {} on average.": ({ series }, [words]) => [
    words,
    share(series.find(({ outcome }) => outcome === OUTCOMES[words]).totalError),
  ],
  "(?<=The |, |and )(cases|deaths|admissions) from {}(?=[^.]* are not yet final)": (
    { incomplete },
    [outcome],
  ) => [outcome, date(incomplete.find((one) => one.outcome === outcome).from)],
};

function adviceFacts({ strategies, recommended, announcement, options }) {
  const limits = announcement.levels.map(({ level }) => level).filter((level) => level < 1);
  const { levels } = announcement;
  return {
    ...{ announcement, options, limits },
    own: strategies[recommended],
    other: strategies[recommended === "capacity" ? "suppress" : "capacity"],
    running:
      total(levels.map(({ level, commuters }) => level * commuters)) /
      total(levels.map(({ commuters }) => commuters)),
  };
}
const OUTCOME =
  "about {} deaths from now on, and (?:almost no loss of income|a loss of {} of one year's income)";
const outcomeOf = ({ deaths, incomeLoss }) => [
  deaths,
  incomeLoss / 365 < 0.0005 ? undefined : share(incomeLoss / 365),
];
const inHundred = (chance) => Math.round(100 * chance);
const plan = {
  ...Object.fromEntries(
    Object.entries(fit).map(([text, figures]) => [text, (result, slots) => figures(result.fit, slots)]),
  ),
  ...withFacts(adviceFacts, {
    "From {} to {}, ": ({ announcement }) => [date(announcement.from), date(announcement.reviewDate, -1)],
    "limit commuting to {} of": (f) => [share(f.running)],
    "in {} of the {} places": (f, { region }) => [f.limits.length, region.places],
    ", to between {} and {} of": (f) => [share(Math.min(...f.limits)), share(most(f.limits))],
    ", to {} of (?:normal|today)": (f) => [share(f.limits[0])],
    "That leaves {} of it running": (f) => [share(f.running)],
    "Commuting was at {} of normal": (f) => [share(f.announcement.overall.today)],
    "Counting each death as {} years": (f) => [f.options.valueOfLife],
    [`Expect ${OUTCOME}`]: (f) => outcomeOf(f.own),
    [`commuting at about {}, and bring ${OUTCOME}`]: (f) => [
      share(total(f.other.daily.commuting.slice(0, f.options.reviewDays)) / f.options.reviewDays),
      ...outcomeOf(f.other),
    ],
    "counts for (more|less) than {} years' wages.": (f, { flip }) => [
      flip.valueOfLife > f.options.valueOfLife ? "more" : "less",
      flip.valueOfLife,
    ],
    "The two costs are within {},": (f) => [
      share(f.other.welfareLoss < 1.03 * f.own.welfareLoss ? 0.03 : Number.NaN),
    ],
    "The plans look only {} ahead": (f) => [length(f.options.horizon)],
    [WAVE_AFTER]: (f, { lockdown: result }) => waveAfter(f.own, result),
    "Capacity is {} of the hospitals' beds: {} beds": (_, { capacity }) => [
      share(capacity.bedShare),
      total(capacity.pools.map(({ beds }) => beds)),
    ],
    " and {} in intensive care": (_, { capacity }) => [capacity.icuBeds],
    "assumed to be {} for 1,000 people": (_, { capacity, region }) => [
      (1000 * capacity.beds) / capacity.bedShare / region.population,
    ],
    "already infected will need {} of capacity": (_, { capacity }) => [share(capacity.loadAlreadyDue)],
    "leaves a peak of {} of capacity": (_, { capacity }) => [share(capacity.leastLoad)],
    "within capacity in {} of 100 likely": (f) => [inHundred(f.announcement.chanceWithinCapacity)],
    "they overflow in {} of 100 likely": (f) => [inHundred(1 - f.announcement.chanceWithinCapacity)],
    "(?<=Add |, and )about {} (intensive care )?beds, needed (?:now|from {})": (
      f,
      result,
      [, isIntensive],
    ) => {
      const kind = isIntensive ? "icuBeds" : "beds";
      const [inUse, available] = [result.strategies[result.recommended].daily[kind], result.capacity[kind]];
      const first = inUse.findIndex((count) => count > available);
      return [most(inUse) - available, isIntensive, first > 0 ? date(f.announcement.from, first) : undefined];
    },
    "Review on {}\\.": (f) => [date(f.announcement.reviewDate)],
    "the week to {} has more than {} ": ({ announcement: { triggers } }) => [
      date(triggers.date),
      triggers.tightenAbove,
    ],
    "first report will have about {} of them, so compare it with {}(?: and {})?\\.(?!\\d)": (f) => {
      const { firstReport } = f.announcement.triggers;
      return [share(firstReport.share), firstReport.tightenAbove, firstReport.easeBelow ?? undefined];
    },
    "if it has fewer than {}\\.": (f) => [f.announcement.triggers.easeBelow],
    "the value of a life: {} years' wages in place of {}\\.": (f, { flip }) => [
      flip.valueOfLife,
      f.options.valueOfLife,
    ],
    "the wait for a vaccine: {} in place of {}\\.": (_, { flip, lockdown: result }) => [
      length(flip.vaccineDays),
      length(result.options.vaccineDays),
    ],
    "lost income is {} times what is expected": (_, { flip, options }) => [
      options.valueOfLife / flip.valueOfLife,
    ],
    "already the cheaper in {} of 100": (_, { flip }) => [100 * flip.shareOfDraws],
    "drew {} warnings?": (_, { warnings }) => [warnings.length],
  }),
};

const estimate = {
  [`The cases from {} to {} give an R0 of ${RANGE}, at an ascertainment of {} and a density exponent of {}\\.(?!\\d)`]:
    ({ options, coefficients }) => [
      options.from,
      options.to,
      ...ranged(coefficients.r0),
      options.ascertainment,
      options.densityExponent,
    ],
  "kilometre cuts commuting by {}, a coefficient of [^ ]+(?: \\([^)]*\\))?": ({ coefficients }) => [
    share(1 - Math.exp(coefficients.distance.estimate)),
  ],
  [`Mobility was lowest on {}, at ${RANGE} of normal.`]: ({ coefficients }) => {
    const [day, lowest] = Object.entries(coefficients).sort(([, a], [, b]) => a.estimate - b.estimate)[0];
    return [day, ...ranged(lowest)];
  },
  [`A lasting 1% rise in a place's mobility goes with a change of ${RANGE} per cent`]: ({
    coefficients: { total: all, ...lags },
  }) => [total(Object.values(lags).map((lag) => lag.estimate)), ...all.interval],
};

const bestRule = ({ allocations: { population, oldest, cases } }) =>
  [population, oldest, cases].reduce((a, b) => (b.deaths < a.deaths ? b : a));
const vaccines = {
  ...fit,
  ...onFit,
  // Its result keeps the fit's verdict, and not its series.
  "misses the region's weekly {} by {} on average.": ({ fitted }, [words]) => [
    words,
    share(Number(/by (\d+)%/.exec(fitted.verdict.reasons[0])[1]) / 100),
  ],
  "With {} doses from {} to {}, the best allocation found leads to {} deaths, against {} with doses by population and {} with no vaccine. Each figure includes {} people":
    ({ places, options, allocations: { best, population, none }, deathsAlreadyDue }) => [
      total(places.flatMap(({ doses }) => doses)),
      date(options.start),
      date(options.start, 7 * options.weeks - 1),
      ...[best, population, none].map(({ deaths }) => deaths),
      deathsAlreadyDue,
    ],
  "That is {} fewer deaths": ({ allocations: { best, population } }) => [
    share(1 - best.deaths / population.deaths),
  ],
  "{} places? gets? more than": ({ places }) => [
    places.filter((place) => total(place.doses) > place.dosesByPopulation + 0.5).length,
  ],
  "{} places? gets? none": ({ places }) => [places.filter((place) => total(place.doses) < 1).length],
  "aged 60 or more": () => [],
  "under which {} more (?:people die|person dies)": (result) => [
    bestRule(result).deaths - result.allocations.best.deaths,
  ],
  "better in {} of {} likely versions of the epidemic, and the gain runs from {} to {}\\.(?!\\d)": (
    result,
  ) => {
    const { shareOfDraws, interval } = bestRule(result).excess;
    return [shareOfDraws * result.options.draws, result.options.draws, ...interval];
  },
  "sure of {} of its doses by population, the result is as good as the best, to within {} death": ({
    options,
    allocations: { floor, best },
  }) => [share(options.floor), Math.abs(floor.deaths - best.deaths) < 1 ? "one" : "more than one"],
  "sure of {} of its doses by population, {} more (?:people die|person dies)": ({
    options,
    allocations: { floor, best },
  }) => [share(options.floor), floor.deaths - best.deaths],
};

export const SENTENCES = { vaccines, lockdown, frontier, closures, spread, disclosure, fit, plan, estimate };
